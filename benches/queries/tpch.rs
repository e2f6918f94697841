//! TPC-H queries at scale 1. Each has structs of just the columns that it uses. Dates are days since 1970.

use crate::{
    engines::{Engines, Query, is_selected},
    tables::table,
};
use memchr::memmem::Finder;
use pipewright::prelude::*;
use std::{io, ops::Range};
use tpchgen::generators::{
    Customer, CustomerGenerator, LineItem, LineItemGenerator, NationGenerator, Order, OrderGenerator, RegionGenerator,
    SupplierGenerator,
};

const YEAR_1994: Range<i32> = 8766..9131;
const THIRD_QUARTER_1993: Range<i32> = 8582..8674;
const MARCH_15_1995: i32 = 9204;
const SEPTEMBER_2_1998: i32 = 10_471;

fn all_lines() -> impl Iterator<Item = LineItem<'static>> {
    LineItemGenerator::new(1.0, 1, 1).into_iter()
}

fn all_orders() -> impl Iterator<Item = Order<'static>> {
    OrderGenerator::new(1.0, 1, 1).into_iter()
}

fn all_customers() -> impl Iterator<Item = Customer<'static>> {
    CustomerGenerator::new(1.0, 1, 1).into_iter()
}

type Run = fn(&mut Engines, &str) -> io::Result<()>;

pub fn run(engines: &mut Engines) -> io::Result<()> {
    let queries: [(&str, Run); 6] = [
        ("TPC-H Q1, pricing summary", q1),
        ("TPC-H Q3, shipping priority", q3),
        ("TPC-H Q4, order priority", q4),
        ("TPC-H Q5, local suppliers", q5),
        ("TPC-H Q6, revenue change", q6),
        ("TPC-H Q13, customer distribution", q13),
    ];
    queries.into_iter().filter(|(name, _)| is_selected(name)).try_for_each(|(name, query)| query(engines, name))
}

fn q1(engines: &mut Engines, name: &str) -> io::Result<()> {
    table!(lines: Line = for line in (all_lines()) {
        flag: u8 = line.l_returnflag.as_bytes()[0],
        status: u8 = line.l_linestatus.as_bytes()[0],
        quantity: u32 = line.l_quantity as u32,
        price: f64 = line.l_extendedprice.as_f64(),
        discount: f64 = line.l_discount.as_f64(),
        tax: f64 = line.l_tax.as_f64(),
        shipped: i32 = line.l_shipdate.to_unix_epoch(),
    });
    let query = || {
        chain!(
            &lines,
            par,
            filter(it.shipped <= SEPTEMBER_2_1998),
            group_by((it.flag, it.status)),
            each_value(fork(
                quantity = [pluck(quantity), sum],
                price = [pluck(price), sum],
                discounted = [map(it.price * (1.0 - it.discount)), sum],
                charged = [map(it.price * (1.0 - it.discount) * (1.0 + it.tax)), sum],
                mean_quantity = [pluck(quantity), mean, or(0.0)],
                mean_price = [pluck(price), mean, or(0.0)],
                mean_discount = [pluck(discount), mean, or(0.0)],
                lines = count,
            )),
            sort_by(it.0),
        )
    };
    engines.compare(Query { name, tables: &[&lines] }, query, |((flag, status), all)| {
        let numbers = [
            f64::from(all.quantity),
            all.price,
            all.discounted,
            all.charged,
            all.mean_quantity,
            all.mean_price,
            all.mean_discount,
        ];
        format!("{flag}|{status}|{}|{}", chain!(numbers, join("|")), all.lines)
    })
}

fn q3(engines: &mut Engines, name: &str) -> io::Result<()> {
    table!(customers: Customer = for customer in (all_customers()) {
        customer: u32 = customer.c_custkey as u32,
        segment: String = customer.c_mktsegment.into(),
    });
    table!(orders: Order = for order in (all_orders()) {
        id: u32 = order.o_orderkey as u32,
        customer: u32 = order.o_custkey as u32,
        date: i32 = order.o_orderdate.to_unix_epoch(),
        priority: i32 = order.o_shippriority,
    });
    table!(lines: Line = for line in (all_lines()) {
        id: u32 = line.l_orderkey as u32,
        price: f64 = line.l_extendedprice.as_f64(),
        discount: f64 = line.l_discount.as_f64(),
        shipped: i32 = line.l_shipdate.to_unix_epoch(),
    });
    let query = || {
        let builders = chain!(&customers, filter(it.segment == "BUILDING"));
        let open = chain!(
            &orders,
            par,
            filter(it.date < MARCH_15_1995),
            semi_join(builders, it.customer, it.customer),
            record(id = it.id, date = it.date, priority = it.priority)
        );
        chain!(
            &lines,
            par,
            filter(it.shipped > MARCH_15_1995),
            inner_join(open, it.id, it.id),
            group_by((it.1.id, it.1.date, it.1.priority)),
            each_value(map(it.0.price * (1.0 - it.0.discount)), sum),
            record(order = it.0.0, date = it.0.1, priority = it.0.2, revenue = it.1),
            sort_by(desc(it.revenue), it.date),
            take(10),
        )
    };
    engines.compare(Query { name, tables: &[&customers, &orders, &lines] }, query, |row| {
        format!("{}|{}|{}|{}", row.order, row.date, row.priority, row.revenue)
    })
}

fn q4(engines: &mut Engines, name: &str) -> io::Result<()> {
    table!(orders: Order = for order in (all_orders()) {
        id: u32 = order.o_orderkey as u32,
        date: i32 = order.o_orderdate.to_unix_epoch(),
        priority: String = order.o_orderpriority.into(),
    });
    table!(lines: Line = for line in (all_lines()) {
        id: u32 = line.l_orderkey as u32,
        promised: i32 = line.l_commitdate.to_unix_epoch(),
        received: i32 = line.l_receiptdate.to_unix_epoch(),
    });
    let query = || {
        let quarter = chain!(
            &orders,
            par,
            filter(THIRD_QUARTER_1993.contains(&it.date)),
            record(id = it.id, priority = &it.priority)
        );
        let late = chain!(&lines, par, semi_join(&quarter, it.id, it.id), filter(it.promised < it.received), pluck(id));
        chain!(&quarter, par, semi_join(late, it.id, it), count_by(it.priority), sort)
    };
    engines
        .compare(Query { name, tables: &[&orders, &lines] }, query, |(priority, count)| format!("{priority}|{count}"))
}

fn q5(engines: &mut Engines, name: &str) -> io::Result<()> {
    table!(regions: Region = for region in (RegionGenerator::default()) {
        region: u32 = region.r_regionkey as u32,
        region_name: String = region.r_name.into(),
    });
    table!(nations: Nation = for nation in (NationGenerator::default()) {
        nation: u32 = nation.n_nationkey as u32,
        region: u32 = nation.n_regionkey as u32,
        name: String = nation.n_name.into(),
    });
    table!(suppliers: Supplier = for supplier in (SupplierGenerator::new(1.0, 1, 1)) {
        supplier: u32 = supplier.s_suppkey as u32,
        nation: u32 = supplier.s_nationkey as u32,
    });
    table!(customers: Customer = for customer in (all_customers()) {
        customer: u32 = customer.c_custkey as u32,
        nation: u32 = customer.c_nationkey as u32,
    });
    table!(orders: Order = for order in (all_orders()) {
        id: u32 = order.o_orderkey as u32,
        customer: u32 = order.o_custkey as u32,
        date: i32 = order.o_orderdate.to_unix_epoch(),
    });
    table!(lines: Line = for line in (all_lines()) {
        id: u32 = line.l_orderkey as u32,
        supplier: u32 = line.l_suppkey as u32,
        price: f64 = line.l_extendedprice.as_f64(),
        discount: f64 = line.l_discount.as_f64(),
    });
    let query = || {
        let asia = chain!(&regions, filter(it.region_name == "ASIA"));
        let asian = chain!(&nations, semi_join(asia, it.region, it.region));
        let buyers = chain!(&customers, inner_join(asian, it.nation, it.nation));
        let placed = chain!(
            &orders,
            par,
            filter(YEAR_1994.contains(&it.date)),
            inner_join(buyers, it.customer, it.0.customer),
            record(id = it.0.id, home = it.1.1),
        );
        chain!(
            &lines,
            par,
            inner_join(placed, it.id, it.id),
            semi_join(&suppliers, (it.0.supplier, it.1.home.nation), (it.supplier, it.nation)),
            group_by(it.1.home.name),
            each_value(map(it.0.price * (1.0 - it.0.discount)), sum),
            sort_by(desc(it.1)),
        )
    };
    let tables = Query { name, tables: &[&regions, &nations, &suppliers, &customers, &orders, &lines] };
    engines.compare(tables, query, |(nation, revenue)| format!("{nation}|{revenue}"))
}

fn q6(engines: &mut Engines, name: &str) -> io::Result<()> {
    table!(lines: Line = for line in (all_lines()) {
        quantity: u32 = line.l_quantity as u32,
        price: f64 = line.l_extendedprice.as_f64(),
        discount: f64 = line.l_discount.as_f64(),
        shipped: i32 = line.l_shipdate.to_unix_epoch(),
    });
    let query = || {
        vec![chain!(
            &lines,
            par,
            filter(YEAR_1994.contains(&it.shipped), (0.05..=0.07).contains(&it.discount), it.quantity < 24),
            map(it.price * it.discount),
            sum,
        )]
    };
    engines.compare(Query { name, tables: &[&lines] }, query, |revenue| revenue.to_string())
}

fn q13(engines: &mut Engines, name: &str) -> io::Result<()> {
    table!(customers: Customer = for customer in (all_customers()) { customer: u32 = customer.c_custkey as u32 });
    table!(orders: Order = for order in (all_orders()) {
        customer: u32 = order.o_custkey as u32,
        comment: String = order.o_comment.into(),
    });
    let [special, requests] = ["special", "requests"].map(Finder::new);
    let is_special = |text: &str| {
        let text = text.as_bytes();
        special.find(text).is_some_and(|at| requests.find(&text[at + special.needle().len()..]).is_some())
    };
    let query = || {
        let counts = chain!(&orders, par, reject(is_special(&it.comment)), count_by(it.customer));
        chain!(
            &customers,
            left_join(counts, it.customer, it.0),
            count_by(it.1.map_or(0, |(_, orders)| orders)),
            sort_by(desc(it.1), desc(it.0)),
        )
    };
    engines
        .compare(Query { name, tables: &[&customers, &orders] }, query, |(orders, count)| format!("{orders}|{count}"))
}
