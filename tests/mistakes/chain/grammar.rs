use pipewright::prelude::*;

fn main() {
    let numbers = vec![1, 2, 3];
    let _ = chain!();
    let _ = chain!(&numbers, fliter(it > 1));
    let _ = chain!(&numbers, sort_by_key(it));
    let _ = chain!(&numbers, my_own_step);
    let _ = chain!(&numbers, filter(it > 1).map(it * 2));
    let _ = chain!(&numbers, filter(it > 1) sum);
    let _ = chain!(&numbers, , sum);
    let _ = chain!(&numbers, |n| n + 1);
    let _ = chain!(&numbers, sum::<i32>());
    let _ = chain!(one(1, 2), add(1));
    let _ = chain!(&numbers, tkae(2), mpa(it), sum);
}
