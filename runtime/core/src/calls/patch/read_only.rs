//! Finds where a patch names a `read_only` field, or replaces or clears a value whose type holds one.

use crate::schema::{
    description::{Body, Field, Identity, Keys, OtherKeys, Type},
    error::{Segment, kinds},
    input::{Container, SyntaxError, Token},
    read::Reader,
};

/// What may stand under a key.
#[derive(Clone, Copy)]
enum Target {
    Nothing,
    /// A patch of a type that holds a `read_only` field.
    Patch(Type),
}

/// The keys of an object that lead to `read_only` fields.
#[derive(Default)]
struct Guards {
    /// `None` for a key that leads to none.
    named: Vec<(&'static str, Option<Target>)>,
    others: Option<Target>,
    /// The derived types that are being gathered, since one can be flattened into itself.
    open: Vec<Option<Identity>>,
}

/// Adds an error for each such place in the patch at the cursor, and comes back.
pub fn refuse(reader: &mut Reader, ty: Type) {
    // Null cannot clear the whole of a struct, and is an error of its type.
    let is_mistyped = reader.input.peek() != Token::Object && ty.merged().is_some() && !ty.unwrapped(true).is_optional;
    if ty.holds_read_only() && !is_mistyped {
        let start = reader.position();
        // Reading the patch reports a syntax error.
        let _ = visit(reader, Target::Patch(ty), reader.errors.caps.depth);
        reader.input.seek(start);
    }
}

fn visit(reader: &mut Reader, target: Target, depth: usize) -> Result<(), SyntaxError> {
    let (position, token) = (reader.position(), reader.input.peek());
    let clears = token == Token::Null || reader.input.is_at_empty_text();
    let ty = match target {
        Target::Patch(ty) if !clears && ty.merged().is_some() => ty,
        _ => {
            reader.fail::<()>(position, || kinds::READ_ONLY.error());
            return reader.input.skip(depth);
        }
    };
    if token != Token::Object {
        return reader.input.skip(depth);
    }
    let (depth, mut guards) = (depth.checked_sub(1).ok_or(SyntaxError::TooDeep)?, Guards::default());
    guards.add(ty);
    reader.input.open();
    let mut is_first = true;
    while reader.input.advance(Container::Object, core::mem::take(&mut is_first))? {
        let (key, mark) = (reader.input.key()?, reader.errors.mark());
        let visited = match guards.of(&key) {
            Some(target) => visit(reader, target, depth),
            None => reader.input.skip(depth),
        };
        reader.errors.under_segment(mark, || Segment::key(&key));
        visited?;
    }
    Ok(())
}

impl Guards {
    fn of(&self, key: &str) -> Option<Target> {
        let mut named = self.named.iter().filter(|(name, _)| *name == key).peekable();
        if named.peek().is_none() { self.others } else { named.find_map(|(_, target)| *target) }
    }

    fn add(&mut self, ty: Type) {
        let identity = ty.unwrapped(true).identity;
        match ty.merged() {
            Some(Type::Map { value, .. }) => {
                self.others = self.others.or(value().holds_read_only().then(|| Target::Patch(value())));
            }
            Some(Type::Struct(Body { fields, hidden, .. })) if !self.open.contains(&identity) => {
                self.open.push(identity);
                fields.iter().for_each(|field| self.add_field(field, true));
                hidden.iter().for_each(|field| self.add_field(field, false));
                self.open.pop();
            }
            _ => {}
        }
    }

    fn add_field(&mut self, field: &Field, may_merge: bool) {
        let ty = (field.ty)();
        let merges = may_merge && !field.is_read_only && ty.merged().is_some();
        let target = if merges { Target::Patch(ty) } else { Target::Nothing };
        let target = (field.is_read_only || ty.holds_read_only()).then_some(target);
        if !field.is_flattened {
            self.named.extend(field.names().into_iter().map(|name| (name, target)));
        } else if merges {
            self.add(ty);
        } else {
            let keys = Keys::of(ty, true);
            let names = keys.named.iter().flat_map(|key| [&key.name].into_iter().chain(key.aliases));
            self.named.extend(names.map(|name| (*name, target)));
            // Other code, which `may_merge` tells of, may read any key.
            if !may_merge || keys.named.is_empty() || matches!(keys.others, OtherKeys::Mapped(_)) {
                self.others = target.or(self.others);
            }
        }
    }
}
