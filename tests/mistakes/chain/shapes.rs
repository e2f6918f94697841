use pipewright::prelude::*;

fn main() {
    let numbers = vec![1, 2, 3];
    let _ = chain!(&numbers, sum, take(1));
    let _ = chain!(&numbers, first, sort);
    let _ = chain!(&numbers, or(0));
    let _ = chain!(&numbers, count, or(0));
    let _ = chain!("a b", filter(it != ' '));
    let _ = chain!(&numbers, iter, sum);
    let _ = chain!(&numbers, fork(count, [max, sum]));
    let _ = chain!(&numbers, return_if(it.is_empty(), 0), iter);
}
