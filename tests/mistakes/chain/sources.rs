use pipewright::prelude::*;

fn a_value(name: String) {
    let _ = chain!(name, upper, truncate(3));
}

fn an_iterator_as_a_stream(numbers: Vec<u8>) {
    let _ = async { chain!(stream(numbers), filter(it > 1), sum) };
}

fn a_list_as_a_signal(numbers: Vec<u8>) {
    let _ = chain!(live(&numbers), filter(it > 1), sum);
}

fn an_untyped_parameter() {
    let _ = chain!(_, filter(it > 1), count);
}

fn a_number_as_a_sequence(numbers: &[u8]) {
    let _ = chain!(numbers, concat(4), sum);
    let _ = chain!(numbers, flatten, count);
}

fn main() {}
