//! `to_tree` loses nothing, and no depth is too great.

use crate::support::seeded;
use pipewright::{Tree, prelude::*};
use proptest::prelude::*;

#[test]
fn orphans_and_cycles_become_roots() {
    let rows = [(9, Some(2)), (1, Some(2)), (2, Some(1)), (3, Some(3)), (4, Some(77))];
    let roots = chain!(rows, to_tree(it.0, it.1));
    assert_eq!(chain!(&roots, pluck(value.0)), [1, 3, 4]);
    assert_eq!(chain!(&roots, walk(&it.children), pluck(value.0)), [1, 2, 9, 3, 4]);
}

#[test]
fn ids_may_be_borrowed_text() {
    struct Folder {
        name: String,
        parent: Option<String>,
    }
    let folders =
        || vec![Folder { name: "src".into(), parent: Some("/".into()) }, Folder { name: "/".into(), parent: None }];
    let roots = chain!(folders(), to_tree(it.name, it.parent));
    assert_eq!(roots[0].children[0].value.name, "src");
    assert_eq!(chain!(&folders(), to_tree(it.name, it.parent.as_deref()), count), 1);
    let Tree { value, children } = roots.into_iter().next().unwrap();
    assert_eq!((value.name, chain!(children, map(it.value.name))), ("/".into(), vec!["src".to_string()]));
}

#[test]
fn any_depth_is_safe() {
    let roots = chain!(0..200_000u32, to_tree(it, it.checked_sub(1)));
    assert_eq!(chain!(&roots, walk(&it.children), pluck(value), last), Some(199_999));
    assert!(roots.clone() == roots);
    assert!(format!("{roots:?}").contains("value: 199999, children: [] }"));
}

#[test]
fn trees_compare_and_print_by_shape() {
    let [wide, deep] =
        [[0, 0], [0, 1]].map(|parents| chain!(0..3usize, to_tree(it, it.checked_sub(1).map(|at| parents[at]))));
    assert_ne!(wide, deep);
    assert_eq!(format!("{:?}", wide[0].children), "[Tree { value: 1, children: [] }, Tree { value: 2, children: [] }]");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_row_is_kept_under_its_parent(rows in prop::collection::vec((0..12u8, prop::option::of(0..14u8)), 0..20)) {
        let roots = chain!(&rows, enumerate, to_tree(it.1.0, it.1.1));
        prop_assert_eq!(chain!(&roots, walk(&it.children), pluck(value.0), sort), chain!(0..rows.len()));
        for tree in chain!(&roots, walk(&it.children)) {
            prop_assert!(tree.children.iter().all(|child| child.value.1.1 == Some(tree.value.1.0)));
            prop_assert!(tree.children.is_sorted_by_key(|child| child.value.0));
        }
    }
}
