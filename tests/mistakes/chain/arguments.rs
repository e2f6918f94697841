use pipewright::prelude::*;

fn main() {
    let pairs = vec![(1, 2)];
    let _ = chain!(&pairs, take);
    let _ = chain!(&pairs, take(1, 2));
    let _ = chain!(&pairs, sort(it.0));
    let _ = chain!(&pairs, max(it.0));
    let _ = chain!(&pairs, count(it.0 > 1));
    let _ = chain!(&pairs, chunks(0));
    let _ = chain!(&pairs, pluck(it.0));
    let _ = chain!(&pairs, pluck("name"));
    let _ = chain!(&pairs, set(1));
    let _ = chain!(&pairs, max_by(desc(it.0)));
    let _ = chain!(&pairs, sort_by(desc(it.0, it.1)));
    let _ = chain!(&pairs, fold(0, it.0 + 1));
    let _ = chain!(&pairs, take(it.0));
    let _ = chain!(&pairs, map(|a, b| a + b));
    let _ = chain!(&pairs, concurrent(ready(it)));
    let _ = chain!(&pairs, sort_by(|a, b| a.0.cmp(&b.0)));
}
