//! Records which node read which. A run that reads what the last one did allocates nothing.

use super::{
    node::{Id, Link, NONE},
    state::Graph,
};

impl Graph {
    /// Notes that the current reader, if there is one, reads `source`. Gives the source's flags.
    #[inline(always)]
    pub(super) fn track(&mut self, source: Id) -> u16 {
        let Some(reader) = self.nodes.get(self.reader as usize) else { return self.node(source).flags };
        let run = reader.started;
        let expected = self.links.get(reader.cursor).map_or(reader.first_source, |last| last.next_source);
        let node = self.node(source);
        let flags = node.flags;
        if core::mem::replace(&mut node.read_by, run) != run {
            match self.links.get_mut(expected) {
                Some(link) if link.source == source => {
                    link.read_by = run;
                    self.node(self.reader).cursor = expected;
                }
                _ => self.link(source, expected, run),
            }
        }
        flags
    }

    #[inline(never)]
    fn link(&mut self, source: Id, next_source: Id, read_by: u64) {
        let reader = self.reader;
        if reader == source {
            return;
        }
        let next_reader = self.node(source).first_reader;
        let id = self.links.add(Link { source, reader, next_source, next_reader, previous_reader: NONE, read_by });
        self.node(source).first_reader = id;
        if let Some(next) = self.links.get_mut(next_reader) {
            next.previous_reader = id;
        }
        *self.after_cursor(reader) = id;
        self.node(reader).cursor = id;
    }

    #[inline(always)]
    fn after_cursor(&mut self, reader: Id) -> &mut Id {
        let node = &mut self.nodes[reader as usize];
        self.links.get_mut(node.cursor).map_or(&mut node.first_source, |last| &mut last.next_source)
    }

    /// Forgets the sources after the cursor, which the run did not read again.
    #[inline(always)]
    pub(super) fn unlink_unread(&mut self, reader: Id) {
        let rest = self.after_cursor(reader);
        if *rest != NONE {
            let first = core::mem::replace(rest, NONE);
            self.unlink_from(first);
        }
    }

    #[inline(never)]
    fn unlink_from(&mut self, mut id: Id) {
        while let Some(&link) = self.links.get(id) {
            if let Some(next) = self.links.get_mut(link.next_reader) {
                next.previous_reader = link.previous_reader;
            }
            match self.links.get_mut(link.previous_reader) {
                Some(previous) => previous.next_reader = link.next_reader,
                None => self.node(link.source).first_reader = link.next_reader,
            }
            self.links.all[id as usize].next_source = core::mem::replace(&mut self.links.first_vacant, id);
            self.doom_if_unused(link.source);
            id = link.next_source;
        }
    }
}
