//! Graphs whose dependencies change with their values, against computing everything from scratch.

use super::Log;
use crate::seeded;
use pipewright::reactive::*;
use proptest::{collection::vec, prelude::*};
use std::{
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    rc::Rc,
};

const SIGNALS: usize = 4;
const WATCHERS: usize = 4;

/// Reads one earlier node, and by its value one of two lists of others.
#[derive(Clone, Debug)]
struct Formula {
    test: usize,
    branches: [Vec<usize>; 2],
    modulus: usize,
    fails_on: Option<usize>,
}

impl Formula {
    fn apply(&self, earlier: usize, mut read: impl FnMut(usize) -> Option<usize>) -> Option<usize> {
        let test = read(self.test % earlier)?;
        let sum: Option<usize> = self.branches[test % 2].iter().map(|node| read(node % earlier)).sum();
        Some((test + sum?) % self.modulus).filter(|value| Some(*value) != self.fails_on)
    }
}

#[derive(Clone, Debug)]
enum Action {
    Write(Vec<(usize, usize)>),
    Read(usize),
    TogglePause(usize),
    Replace(usize, Formula),
}

fn formula(may_fail: bool) -> impl Strategy<Value = Formula> {
    let reads = || vec(0..100usize, 0..3);
    (0..100usize, [reads(), reads()], 2..6usize, 0..20usize).prop_map(move |(test, branches, modulus, fatal)| Formula {
        test,
        branches,
        modulus,
        fails_on: may_fail.then_some(fatal),
    })
}

fn action() -> impl Strategy<Value = Action> {
    prop_oneof![
        6 => vec((0..SIGNALS, 0..4usize), 1..4).prop_map(Action::Write),
        2 => (0..100usize).prop_map(Action::Read),
        1 => (0..WATCHERS).prop_map(Action::TogglePause),
        1 => (0..WATCHERS, formula(false)).prop_map(|(index, formula)| Action::Replace(index, formula)),
    ]
}

type Read = Rc<dyn Fn() -> usize>;
type Reads = Vec<(usize, usize)>;

struct Observer {
    formula: Formula,
    watcher: Watcher,
    runs: Log<Reads>,
    last: Reads,
    is_paused: bool,
}

struct World {
    inputs: [usize; SIGNALS],
    formulas: Vec<Formula>,
    signals: [Signal<usize>; SIGNALS],
    nodes: Vec<Read>,
    computations: Log<usize>,
}

fn attempt<R>(f: impl FnOnce() -> R) -> Option<R> {
    catch_unwind(AssertUnwindSafe(f)).map_err(|panic| assert!(panic.is::<()>(), "not a formula's failure")).ok()
}

impl World {
    fn new(formulas: Vec<Formula>) -> Self {
        let (signals, computations) = ([0; SIGNALS].map(signal), Log::new());
        let mut nodes: Vec<Read> = signals.clone().map(|signal| Rc::new(move || signal.get()) as Read).into();
        for formula in &formulas {
            let node = computed(using!(formula, nodes, computations => move || {
                computations.push(nodes.len());
                formula.apply(nodes.len(), |index| Some(nodes[index]())).unwrap_or_else(|| resume_unwind(Box::new(())))
            }));
            nodes.push(Rc::new(move || node.get()));
        }
        Self { inputs: [0; SIGNALS], formulas, signals, nodes, computations }
    }

    fn truth(&self) -> Vec<Option<usize>> {
        let mut values: Vec<_> = self.inputs.map(Some).into();
        for formula in &self.formulas {
            values.push(formula.apply(values.len(), |index| values[index]));
        }
        values
    }

    fn observe(&self, formula: Formula) -> Option<Observer> {
        let (runs, nodes) = (Log::new(), &self.nodes);
        let run = using!(formula, runs, nodes => move || {
            runs.push(reads_of(&formula, nodes.len(), |index| Some(nodes[index]())).unwrap());
        });
        let watcher = attempt(|| effect(run))?;
        Some(Observer { formula, watcher, runs, last: Vec::new(), is_paused: false })
    }
}

fn reads_of(formula: &Formula, count: usize, read: impl Fn(usize) -> Option<usize>) -> Option<Reads> {
    let mut reads = Vec::new();
    formula.apply(count, |index| read(index).inspect(|value| reads.push((index, *value))))?;
    Some(reads)
}

fn play(formulas: Vec<Formula>, watched: [Formula; WATCHERS], actions: Vec<Action>) {
    let may_fail = formulas.iter().any(|formula| formula.fails_on.is_some());
    let mut world = World::new(formulas);
    let mut observers = watched.map(|formula| world.observe(formula));
    for action in [Action::Write(Vec::new())].into_iter().chain(actions) {
        // A value that changes and changes back unseen may cost a run.
        let mut may_repeat = may_fail;
        match action {
            Action::Write(writes) => {
                may_repeat |= (1..writes.len()).any(|i| writes[..i].iter().any(|write| write.0 == writes[i].0));
                writes.iter().for_each(|&(index, value)| world.inputs[index] = value);
                attempt(|| batch(|| writes.iter().for_each(|&(index, value)| world.signals[index].set(value))));
            }
            Action::Read(index) => {
                let index = index % world.nodes.len();
                assert_eq!(attempt(&*world.nodes[index]), world.truth()[index]);
            }
            Action::TogglePause(index) => {
                let Some(observer) = &mut observers[index] else { continue };
                observer.is_paused ^= true;
                may_repeat = true;
                attempt(|| if observer.is_paused { observer.watcher.pause() } else { observer.watcher.resume() });
            }
            Action::Replace(index, formula) => observers[index] = world.observe(formula),
        }
        let truth = world.truth();
        for observer in observers.iter_mut().flatten() {
            let runs = observer.runs.take();
            match reads_of(&observer.formula, truth.len(), |index| truth[index]).filter(|_| !observer.is_paused) {
                Some(reads) if reads != observer.last || (may_repeat && !runs.is_empty()) => {
                    assert_eq!(runs, std::slice::from_ref(&reads));
                    observer.last = reads;
                }
                _ => assert!(runs.is_empty(), "{runs:?}"),
            }
        }
        let computations = world.computations.take();
        assert!(may_fail || itertools::Itertools::all_unique(&mut computations.iter()), "{computations:?}");
    }
    let token = Rc::downgrade(&world.computations.0);
    drop((world, observers));
    assert_eq!(token.strong_count(), 0);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn watchers_see_the_truth_once_per_change(
        formulas in vec(formula(false), 0..16),
        watched in proptest::array::uniform(formula(false)),
        actions in vec(action(), 0..40),
    ) {
        play(formulas, watched, actions);
    }

    #[test]
    fn and_do_so_again_after_any_panic(
        formulas in vec(formula(true), 0..16),
        watched in proptest::array::uniform(formula(false)),
        actions in vec(action(), 0..40),
    ) {
        play(formulas, watched, actions);
    }
}
