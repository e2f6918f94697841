//! Marks what a change makes stale.

use super::{
    node::{CHECK, CHECKING, DIRTY, Id, Key, Link, NONE, NOTIFIED, RUNNING, WATCHER},
    state::Graph,
};

impl Graph {
    /// Marks the readers of `signal` dirty and everything below them for a check, and queues the watchers.
    #[inline]
    pub(super) fn invalidate(&mut self, signal: Id) {
        let mut direct = self.node(signal).first_reader;
        while let Some(&link) = self.links.get(direct) {
            direct = link.next_reader;
            let mut next = self.mark(link, DIRTY);
            loop {
                while let Some(&link) = self.links.get(next) {
                    next = self.mark(link, CHECK);
                    if next == NONE {
                        next = link.next_reader;
                    } else if link.next_reader != NONE {
                        self.stack.push(link.next_reader);
                    }
                }
                let Some(sibling) = self.stack.pop() else { break };
                next = sibling;
            }
        }
    }

    /// Marks the link's reader, and gives the first link below it that is still to be marked.
    #[inline(always)]
    fn mark(&mut self, link: Link, staleness: u16) -> Id {
        let node = &mut self.nodes[link.reader as usize];
        // A run that has yet to read the source will see the new value.
        if node.is(RUNNING) && link.read_by != node.started {
            return NONE;
        }
        let was_notified = node.is(NOTIFIED);
        node.flags |= staleness | NOTIFIED;
        if was_notified {
            return NONE;
        }
        if node.is(WATCHER) {
            self.agenda.queue(Key { born: node.born, id: link.reader });
        }
        node.first_reader
    }

    /// Marks as dirty the readers of `computed` that were waiting for a check.
    #[inline(always)]
    pub(super) fn confirm_change(&mut self, computed: Id) {
        let mut next = self.node(computed).first_reader;
        while let Some(link) = self.links.get(next) {
            next = link.next_reader;
            let reader = &mut self.nodes[link.reader as usize];
            if reader.is(CHECK | CHECKING) {
                reader.flags |= DIRTY;
            }
        }
    }

    /// Lets the next change reach a node whose refresh was given up, through whatever is still stale above it.
    #[cold]
    pub(super) fn rearm(&mut self, id: Id) {
        self.node(id).flags &= !NOTIFIED;
        self.stack.push(id);
        while let Some(id) = self.stack.pop() {
            let mut next = self.node(id).first_source;
            while let Some(&link) = self.links.get(next) {
                next = link.next_source;
                if self.node(link.source).is(NOTIFIED) {
                    self.node(link.source).flags &= !NOTIFIED;
                    self.stack.push(link.source);
                }
            }
        }
    }
}
