use pipewright::prelude::*;

struct Order {
    id: u32,
    name: String,
    count: u32,
}

fn joins(orders: &[Order], owned: Vec<Order>, more: Vec<Order>) {
    let _ = chain!(orders, inner_join(orders, it.id), count);
    let _ = chain!(orders, inner_join(orders, it.id, it.name), count);
    let _ = chain!(orders, left_join(orders, it.id, it.missing), count);
    let _ = chain!(orders, semi_join(7, it.id, it), count);
    let _ = chain!(orders, anti_join(orders, (it.id, it.name), (it.id, it.name, it.count)), count);
    let _ = chain!(owned, inner_join(orders, it.id, it.id), count);
    let _ = chain!(orders, inner_join(more, it.id, it.id), count);
    let _ = chain!(orders, join(orders, it.id, it.id));
    let _ = chain!(orders, outer_join(orders, it.id, it.id));
}

fn records(orders: &[Order]) {
    let _ = chain!(orders, record(id, count = it.count));
    let _ = chain!(orders, record(id = it.id, id = it.count));
    let _ = chain!(orders, record(type = it.id));
    let _ = chain!(orders, fork(orders = count, [pluck(id), max]));
    let _ = chain!(orders, record(id = it.id), filter(it.count > 0));
}

fn arguments(numbers: &[u32], size: usize) {
    let _ = chain!(numbers, tuples(size));
    let _ = chain!(numbers, tuple_windows(13));
    let _ = chain!(numbers, quantile(95.0));
    let _ = chain!(numbers, correlation);
    let _ = chain!(numbers, map((it, "a")), correlation);
    let _ = chain!(numbers, dedup_by(|a, b| a == b));
    let _ = chain!(numbers, max_by_key(it));
    let _ = chain!(numbers, rfind(it > 1));
    let _ = chain!(numbers, filter(takes_text));
    let _ = chain!(numbers, filter(str::is_empty));
}

fn takes_text(text: &str) -> bool {
    text.is_empty()
}

fn lost_writes(orders: &mut [Order]) {
    chain!(orders.iter_mut(), pluck(count), for_each(it += 1));
    chain!(orders.iter_mut(), pluck(id, count), filter(it.0 > 1), for_each(|mut pair| pair.1 = 0));
}

fn main() {}
