//! Each join beside the same join by hand, with foldhash.

use crate::{
    shop::{Customer, Sale, Shop},
    skewed::row,
};
use foldhash::{HashMap, HashMapExt, HashSet};
use pipewright::prelude::*;
use std::hint::black_box;

const BY_HAND: &str = "a foldhash join";

/// Sales against their customers, whose keys the baseline knows to be unique, and customers against their sales.
macro_rules! joins {
    ($shop:ident, $keys:literal, $left:ident, $right:ident) => {
        let (sales, customers) = (|| black_box(&$shop.sales[..]), || black_box(&$shop.customers[..]));
        let by_key = || customers().iter().map(|customer| (customer.$right, customer)).collect::<HashMap<_, _>>();
        let keys = || customers().iter().map(|customer| customer.$right).collect::<HashSet<_>>();
        row(concat!("`inner_join`, ", $keys), BY_HAND, 0.95).compare(
            || {
                let table = by_key();
                sales().iter().filter_map(|sale| Some((sale, *table.get(&sale.$left)?))).collect::<Vec<_>>()
            },
            || chain!(sales(), inner_join(customers(), it.$left, it.$right)),
        );
        row(concat!("`left_join`, ", $keys), BY_HAND, 0.95).compare(
            || {
                let table = by_key();
                sales().iter().map(|sale| (sale, table.get(&sale.$left).copied())).collect::<Vec<_>>()
            },
            || chain!(sales(), left_join(customers(), it.$left, it.$right)),
        );
        row(concat!("`semi_join`, ", $keys), BY_HAND, 0.95).compare(
            || {
                let keys = keys();
                sales().iter().filter(|sale| keys.contains(&sale.$left)).collect::<Vec<_>>()
            },
            || chain!(sales(), semi_join(customers(), it.$left, it.$right)),
        );
        row(concat!("`anti_join`, ", $keys), BY_HAND, 0.95).compare(
            || {
                let keys = keys();
                sales().iter().filter(|sale| !keys.contains(&sale.$left)).count()
            },
            || chain!(sales(), anti_join(customers(), it.$left, it.$right), count),
        );
        row(concat!("`group_join`, ", $keys), BY_HAND, 0.95).compare(
            || {
                let mut table: HashMap<_, Vec<&Sale>> = HashMap::new();
                sales().iter().for_each(|sale| table.entry(sale.$left).or_default().push(sale));
                let bought = |customer: &Customer| {
                    table.get(&customer.$right).into_iter().flatten().map(|sale| sale.quantity).sum()
                };
                customers().iter().map(|customer| (customer, bought(customer))).collect::<Vec<(_, u64)>>()
            },
            || chain!(customers(), group_join(sales(), it.$right, it.$left), each_value(pluck(quantity), sum)),
        );
    };
}

pub fn run(shop: &Shop) {
    joins!(shop, "keys in a row", customer, id);
    joins!(shop, "random keys", account, account);
    let sides = || black_box((&shop.sales[..1000], &shop.customers[..1000]));
    row("`cross_join`", "nested loops", 0.95).compare(
        || {
            let ((sales, customers), mut total) = (sides(), 0);
            for sale in sales {
                for customer in customers {
                    total += sale.quantity ^ customer.credit;
                }
            }
            total
        },
        || chain!(sides().0, cross_join(sides().1), map(it.0.quantity ^ it.1.credit), sum),
    );
}
