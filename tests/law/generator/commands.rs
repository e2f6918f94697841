//! Every command with its model. A command has several rows where one cannot take every shape or type.
//!
//! A row is `shapes taken, item => shape given, item [step] model, notes;`. `c` is the step's `Spy`, and the model turns
//! the boxed iterator `items` into the step's items, option or value. Capital letters are the type variables of
//! `types.rs`, and `RESULT` is the type of the whole chain.

use {Note::*, Shape::*};

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Many,
    Maybe,
    One,
    /// Any shape is taken, and the same one is given.
    Any,
    /// The end of the chain, which gives an iterator.
    Lazy,
}

#[derive(PartialEq)]
pub enum Note {
    /// Its output or its model's time grows faster than its input.
    Short,
    /// Its result overflows on all but a few items.
    Tiny,
    /// It may be fused with the groups before it, which then interleave.
    Fuses,
    Groups,
    Awaits,
    Parallel,
    /// Its model may end the chain, by giving `None`.
    Returns,
}

pub struct Row {
    pub takes: Shape,
    pub input: &'static str,
    pub gives: Shape,
    pub output: &'static str,
    pub step: &'static str,
    pub model: &'static str,
    pub notes: &'static [Note],
}

impl Row {
    pub fn name(&self) -> &'static str {
        crate::types::tokens(self.step)[0]
    }
}

macro_rules! rows {
    ($($takes:ident, $input:ty => $gives:ident, $output:ty [$($step:tt)*] $model:expr $(, $note:ident)*;)*) => {
        pub static ROWS: &[Row] = &[$(Row {
            takes: $takes,
            input: stringify!($input),
            gives: $gives,
            output: stringify!($output),
            step: stringify!($($step)*),
            model: stringify!($model),
            notes: &[$($note),*],
        }),*];
    };
}

rows! {
    Any, T => Any, X [map(c.made::<X>(&it))] items.map(|item| c.made::<X>(&item));
    Any, Row => Any, (String, i64) [pluck(word, n)] items.map(|row| (row.word, row.n));
    Any, (T, U) => Any, U [pluck(1)] items.map(|pair| pair.1);
    Any, Record<T, U> => Any, T [pluck(a)] items.map(|record| record.a);
    Any, Borrowed => Any, i64 [pluck(n)] items.map(|row| row.n);
    Any, T => Any, Record<i64, usize> [record(a = c.saw(&it), b = &c.n)] items.map(|item| Record { a: c.saw(&item), b: c.n });
    Any, (V, U) => Any, (V, U) [set(0 = c.made::<V>(&it.1))] items.map(|(_, b)| (c.made::<V>(&b), b));
    Any, Row => Any, Row [set(n = c.saw(&it.word))] items.map(|row| Row { n: c.saw(&row.word), ..row });
    Any, Record<V, U> => Any, Record<V, U> [set(a = c.made::<V>(&it.b))]
        items.map(|record| Record { a: c.made::<V>(&record.b), ..record });
    Any, Word => Any, String [cloned] items.map(String::from);
    Any, Borrowed => Any, Row [cloned] items.cloned();
    Any, I => Any, I [cloned] items;
    Any, N => Any, N [add(1 as N, 2 as N)] items.map(|n| n + 3 as N);
    Any, i64 => Any, i64 [subtract(4)] items.map(|n| n - 4);
    Any, N => Any, N [subtract(0 as N)] items;
    Any, N => Any, N [multiply(2 as N)] items.map(|n| n * 2 as N);
    Any, N => Any, N [divide(3 as N)] items.map(|n| n / 3 as N);
    Any, N => Any, N [clamp(2 as N, 9 as N)] items.map(|n| n.clamp(2 as N, 9 as N));
    Any, I => Any, I [round(-1)] items.map(|n| ((n as f64 / 10.0).round() * 10.0) as I);
    Any, f64 => Any, f64 [round(12)] items;
    Any, K => Any, bool [equals(<K>::sample(1), <K>::sample(2))] items.map(|item| [<K>::sample(1), <K>::sample(2)].contains(&item));
    Any, f64 => Any, bool [equals(-7.5)] items.map(|n| n == -7.5);
    Maybe, T => One, bool [exists] items.next().is_some();
    Many, Option<T> => Many, bool [exists] items.map(|option| option.is_some());
    One, Option<T> => One, bool [exists] items.next().unwrap().is_some();
    Any, Word => Any, Word [trim] items.map(str::trim);
    Any, String => Any, String [trim] items.map(|word| word.trim().to_owned());
    Any, S => Any, String [upper] items.map(|word| word.to_uppercase());
    Any, S => Any, String [lower] items.map(|word| word.to_lowercase());
    Any, S => Any, String [capitalize] items.map(|word| text::capitalize(&word));
    Any, S => Any, String [title] items.map(|word| text::title(&word));
    Any, S => Any, String [camel_case] items.map(|word| text::camel_case(&word));
    Any, S => Any, String [snake_case] items.map(|word| text::snake_case(&word));
    Any, S => Any, String [kebab_case] items.map(|word| text::kebab_case(&word));
    Any, S => Any, String [truncate(3)] items.map(|word| word.chars().take(3).collect());
    Any, S => Any, String [pad_start(5)] items.map(|word| format!("{word:>5}"));
    Any, S => Any, String [pad_end(5, '.')] items.map(|word| format!("{word:.<5}"));
    Any, T => Any, String [format("<{}>", c.saw(&it))] items.map(|item| format!("<{}>", c.saw(&item)));
    Any, T => Any, T [log("{}", c.saw(&it))] items.inspect(|item| _ = c.saw(item)), Short;
    Any, T => Any, T [tap(c.saw(&it))] items.inspect(|item| _ = c.saw(item));
    Any, T => Any, T [push_to(&mut { c })] items.inspect(|item| _ = c.saw(item));
    Any, (T, U) => Any, T [keys] items.map(|pair| pair.0);
    Any, (T, U) => Any, U [values] items.map(|pair| pair.1);
    Any, (T, U) => Any, (X, U) [map_keys(c.made::<X>(&it))] items.map(|(a, b)| (c.made::<X>(&a), b));
    Any, (T, U) => Any, (T, X) [map_values(c.made::<X>(&it))] items.map(|(a, b)| (a, c.made::<X>(&b)));
    Any, Vec<T> => Any, X [each(map(c.made::<X>(&it)), last, or(c.one::<X>()))]
        items.map(|list| list.iter().fold(c.one::<X>(), |_, item| c.made::<X>(item)));
    Any, (T, Vec<U>) => Any, (T, i64) [each_value(map(c.saw(&it)), sum)]
        items.map(|(key, list)| (key, list.iter().map(|item| c.saw(item)).sum())), Fuses;
    Any, (T, Vec<U>) => Any, (T, Vec<U>) [each_value(filter(c.likes(&it)))]
        items.map(|(key, list)| (key, all(list.into_iter().filter(|item| c.likes(item)))));
    Any, Row => Any, Result<Row, Errors> [validate] items.map(|row| row.validate().map(|()| row));

    Many, T => Many, T [filter(c.likes(&it))] items.filter(|item| c.likes(item));
    Maybe, T => Maybe, T [filter(c.likes(&it))] items.find(|item| c.likes(item));
    Many, T => Many, T [reject(c.likes(&it))] items.filter(|item| !c.likes(item));
    Maybe, T => Maybe, T [reject(c.likes(&it))] items.find(|item| !c.likes(item));
    Many, T => Many, X [filter_map(c.made::<Option<X>>(&it))] items.filter_map(|item| c.made::<Option<X>>(&item));
    Many, T => Many, X [map_while(c.made::<Option<X>>(&it))] items.map_while(|item| c.made::<Option<X>>(&item)).fuse();
    Many, T => Many, usize [positions(c.likes(&it))] items.positions(|item| c.likes(&item));
    Many, Option<T> => Many, T [compact] items.flatten();
    Many, Result<T, U> => Many, T [oks] items.flatten();
    Many, T => Many, T [take(c.n)] items.take(c.n);
    Many, T => Many, T [skip(c.size)] items.skip(c.size);
    Many, T => Many, T [take_while(c.likes(&it))] items.take_while(|item| c.likes(item));
    Many, T => Many, T [skip_while(c.likes(&it))] items.skip_while(|item| c.likes(item));
    Many, T => Many, T [take_last(c.n)] all(items).into_iter().rev().take(c.n).rev();
    Many, T => Many, T [skip_last(c.size)] windows(items, c.size + 1).map(|mut window| window.remove(0));
    Many, T => Many, T [step_by(c.size)] items.enumerate().filter(|(at, _)| at % c.size == 0).map(|(_, item)| item);
    Any, Vec<T> => Many, T [flatten] items.flatten();
    Any, Option<T> => Many, T [flatten] items.flatten();
    Many, T => Many, X [flat_map(c.made::<Vec<X>>(&it))] items.flat_map(|item| c.made::<Vec<X>>(&item));
    Many, T => Many, (usize, T) [enumerate] items.enumerate();
    Many, T => Many, (T, X) [zip(c.others::<X>())] items.zip(c.others::<X>());
    Many, V => Many, V [concat(c.others::<V>())] items.chain(c.others::<V>());
    Many, V => Many, V [append(c.one::<V>())] items.chain([c.one::<V>()]);
    Many, V => Many, V [prepend(c.one::<V>())] iter::once(c.one::<V>()).chain(items);
    Many, V => Many, V [intersperse(c.one::<V>())] items.flat_map(|item| [c.one::<V>(), item]).skip(1);
    Many, T => Many, T [reverse] all(items).into_iter().rev();
    Many, T => Many, Vec<T> [chunks(c.size)] chunks(items, c.size);
    Many, T => Many, Vec<T> [windows(c.size)] windows(items, c.size);
    Many, T => Many, (T, T) [tuples(2)] chunks(items, 2).filter_map(pair);
    Many, T => Many, (T, T) [tuple_windows(2)] windows(items, 2).filter_map(pair);
    Many, T => Many, (T, T) [tuple_combinations(2)] then_rest(
        items,
        |seen| Some((Clone::clone(&seen[0]), Clone::clone(seen[1..].last()?))),
        |seen| all(seen.iter().skip(1).cloned().combinations(2).filter_map(pair)),
    ), Short;
    Many, K => Many, K [dedup]
        then_rest(items, |seen| seen.last().filter(|item| seen.iter().rev().nth(1) != Some(item)).cloned(), |_| vec![]);
    Many, T => Many, T [dedup_by(c.likes(&it))] {
        let mut last = None;
        items.filter(move |item| { let key = c.likes(item); last.replace(key) != Some(key) })
    };
    Many, T => Many, (i64, Vec<T>) [chunk_by(c.saw(&it) % 2)] runs(items, |item| c.saw(item) % 2), Groups;
    Many, T => Many, X [scan(c.one::<X>(), |last, item| c.made::<X>(&(last, item)))]
        items.scan(c.one::<X>(), |last, item| { *last = c.made::<X>(&(&last, item)); Some(Clone::clone(last)) });
    Many, K => Many, K [sort] sorted(items, Clone::clone);
    Many, f64 => Many, f64 [sort] items.sorted_by(f64::total_cmp);
    Many, K => Many, K [sort_desc] sorted(items, |item| Reverse(Clone::clone(item)));
    Many, T => Many, T [sort_by(desc(rank(&it)))] sorted(items, |item| Reverse(rank(item)));
    Many, T => Many, T [sort_with(|a, b| rank(&a).cmp(&rank(&b)))] sorted(items, |item| rank(item));
    Many, K => Many, K [unique] items.unique();
    Many, T => Many, T [unique_by(c.saw(&it) % 5)] items.unique_by(|item| c.saw(item) % 5);
    Many, K => Many, K [union(c.others::<K>())] items.chain(c.others::<K>()).unique();
    Many, K => Many, K [intersection(c.others::<K>())] items.unique().filter(|item| c.others::<K>().contains(item));
    Many, K => Many, K [difference(c.others::<K>())] items.unique().filter(|item| !c.others::<K>().contains(item));
    Many, K => Many, K [symmetric_difference(c.others::<K>())] then_rest(
        Box::new(items.unique()),
        |seen| seen.last().filter(|item| !c.others::<K>().contains(item)).cloned(),
        |seen| all(c.others::<K>().into_iter().unique().filter(|item| !seen.contains(item))),
    );
    Many, T => Many, (i64, Vec<T>) [group_by(c.saw(&it) % 4)] groups(items, &|item| c.saw(item) % 4), Groups;
    Many, T => Many, (i64, usize) [count_by(c.saw(&it) % 4)]
        groups(items, &|item| c.saw(item) % 4).into_iter().map(|(key, group)| (key, group.len()));
    Many, T => Many, (T, i64) [inner_join(c.others::<i64>(), c.saw(&it) % 6, c.saw(&it) % 6)]
        matches(items, c).flat_map(|(item, others)| iter::repeat(item).zip(others));
    Many, T => Many, (T, Option<i64>) [left_join(c.others::<i64>(), c.saw(&it) % 6, c.saw(&it) % 6)]
        matches(items, c).flat_map(|(item, others)| iter::repeat(item).zip(others.into_iter().map(Some).pad_using(1, |_| None)));
    Many, T => Many, (T, Vec<i64>) [group_join(c.others::<i64>(), c.saw(&it) % 6, c.saw(&it) % 6)] matches(items, c);
    Many, T => Many, T [semi_join(c.others::<i64>(), c.saw(&it) % 6, c.saw(&it) % 6)]
        matches(items, c).filter(|(_, others)| !others.is_empty()).map(|(item, _)| item);
    Many, T => Many, T [anti_join(c.others::<i64>(), c.saw(&it) % 6, c.saw(&it) % 6)]
        matches(items, c).filter(|(_, others)| others.is_empty()).map(|(item, _)| item);
    Many, T => Many, (T, X) [cross_join(c.others::<X>())] items.flat_map(|item| iter::repeat(item).zip(c.others::<X>()));
    Many, i64 => Many, i64 [walk((c.saw(&it), below(it)).1)] items.flat_map(|n| walked(n, c));
    Many, V => Many, V [walk((c.saw(&it), Vec::<V>::new()).1)] items.inspect(|item| _ = c.saw(item));
    Many, T => Many, Tree<T> [to_tree(rank(&it), (rank(&it) > 0).then_some(0))] trees(items);
    Many, T => Many, T [shuffle(rng(c))] shuffled(all(items), rng(c));
    Many, T => Many, T [sample(c.size, rng(c))] sampled(items, c.size, rng(c));

    Many, T => One, usize [count] items.count();
    Many, I => One, I [sum] items.sum::<I>();
    Many, f64 => One, f64 [sum] items.sum::<f64>();
    Many, I => One, I [product] items.product::<I>(), Tiny;
    Many, I => Maybe, I [checked_sum] Some(items.sum::<I>());
    Many, u8 => Maybe, u8 [checked_sum] items.try_fold(0, u8::checked_add);
    Many, K => Maybe, K [min] items.min();
    Many, f64 => Maybe, f64 [min] items.reduce(f64::min);
    Many, f64 => Maybe, f64 [max] items.reduce(f64::max);
    Many, K => Maybe, K [max] items.max();
    Many, T => Maybe, T [min_by(c.saw(&it) % 5)] items.min_by_key(|item| c.saw(item) % 5);
    Many, T => Maybe, T [max_by(c.saw(&it) % 5)] items.min_by_key(|item| Reverse(c.saw(item) % 5));
    Many, I => Maybe, f64 [mean]
        Some(all(items)).filter(|all| !all.is_empty()).map(|all| all.iter().sum::<I>() as f64 / all.len() as f64);
    Many, f64 => Maybe, f64 [mean] Some(all(items)).filter(|all| !all.is_empty()).map(|all| all.iter().sum::<f64>() / all.len() as f64);
    Many, f64 => Maybe, f64 [median] quantile(all(items.map(|n| (n * 4.0) as i64)), 0.5).map(|n| n / 4.0);
    Many, I => Maybe, f64 [median] quantile(all(items.map(|n| n as i64)), 0.5);
    Many, I => Maybe, f64 [quantile(0.3)] quantile(all(items.map(|n| n as i64)), 0.3);
    Many, I => Maybe, f64 [variance] variance(items.map(|n| n as i64), 0);
    Many, I => Maybe, f64 [std_dev] variance(items.map(|n| n as i64), 0).map(f64::sqrt);
    Many, I => Maybe, f64 [sample_variance] variance(items.map(|n| n as i64), 1);
    Many, I => Maybe, f64 [sample_std_dev] variance(items.map(|n| n as i64), 1).map(f64::sqrt);
    Many, (I, J) => Maybe, f64 [correlation] correlation(all(items.map(|(a, b)| (a as i64, b as i64))));
    Many, I => Maybe, f64 [geometric_mean] {
        let logarithms = all(items.map(|n| (n as f64).ln()));
        (!logarithms.is_empty()).then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
    };
    Many, T => Maybe, T [first] items.next();
    Many, T => Maybe, T [last] items.last();
    Many, T => Maybe, T [nth(c.size)] items.nth(c.size);
    Many, T => Maybe, T [find(!c.likes(&it))] items.find(|item| !c.likes(item));
    Many, T => Maybe, X [find_map(c.made::<Option<X>>(&it))] items.find_map(|item| c.made::<Option<X>>(&item));
    Many, T => Maybe, usize [position(!c.likes(&it))] items.position(|item| !c.likes(&item));
    Many, T => One, bool [any(!c.likes(&it))] items.any(|item| !c.likes(&item));
    Many, T => One, bool [all(c.likes(&it))] items.all(|item| c.likes(&item));
    Many, K => One, bool [contains(c.one::<K>())] items.contains(&c.one::<K>());
    Many, T => One, X [fold(c.one::<X>(), |last, item| c.made::<X>(&(last, item)))]
        items.fold(c.one::<X>(), |last, item| c.made::<X>(&(last, item)));
    Many, T => Maybe, T [reduce(|a, b| if c.likes(&(&a, &b)) { a } else { b })]
        items.reduce(|a, b| if c.likes(&(&a, &b)) { a } else { b });
    Many, D => One, String [join("/")] items.join("/");
    Many, T => One, () [for_each(c.saw(&it))] items.for_each(|item| _ = c.saw(&item));
    Many, T => One, (Vec<T>, Vec<T>) [partition(c.likes(&it))] items.partition(|item| c.likes(item));
    Many, (T, U) => One, (Vec<T>, Vec<U>) [unzip] items.unzip();
    Many, Result<T, U> => One, (Vec<T>, Vec<U>) [partition_results] items.partition_result();
    Many, Result<T, U> => One, Result<Vec<T>, U> [try_collect] items.collect();
    Many, Option<T> => One, Option<Vec<T>> [try_collect] items.collect();
    Many, T => One, (usize, Vec<i64>) [fork(count, [map(c.saw(&it)), take_last(2)])] {
        let seen = all(items.map(|item| c.saw(&item)));
        (seen.len(), seen[seen.len().saturating_sub(2)..].to_vec())
    };
    Many, T => One, Record<usize, Option<i64>> [fork(a = count, b = [map(c.saw(&it)), max])] {
        let seen = all(items.map(|item| c.saw(&item)));
        Record { a: seen.len(), b: seen.into_iter().max() }
    };
    Many, T => One, Vec<T> [collect::<Vec<_>>()] all(items);
    Many, T => Lazy, T [iter] items;

    Maybe, V => One, V [or(c.one::<V>())] items.next().unwrap_or(c.one::<V>());
    Many, T => One, X [then(c.made::<X>(&it))] c.made::<X>(&all(items));
    Maybe, T => One, X [then(c.made::<X>(&it))] c.made::<X>(&items.next());
    One, T => One, X [then(c.made::<X>(&it))] c.made::<X>(&items.next().unwrap());
    Many, T => Many, T [return_if(!c.likes(&it), <RESULT>::sample(3))] Some(all(items)).filter(|all| c.likes(all))?, Returns;
    Maybe, T => Maybe, T [return_if(!c.likes(&it), <RESULT>::sample(3))] Some(items.next()).filter(|item| c.likes(item))?, Returns;
    One, T => One, T [return_if(!c.likes(&it), <RESULT>::sample(3))] items.next().filter(|item| c.likes(item))?, Returns;

    Many, T => Many, T [par] items, Parallel;
    Many, T => Many, X [concurrent(c.size, ready(c.made::<X>(&it)))] items.map(|item| c.made::<X>(&item)), Awaits;
    Many, T => Many, T [throttle(Duration::ZERO)] items, Awaits;
    Many, T => Many, T [debounce(Duration::from_secs(60))] items.last(), Awaits;
}
