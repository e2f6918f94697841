//! Enums whose input names the variant.

use super::{
    Reader,
    containers::{Claim, FoundTag, Share},
};
use crate::{
    collect::Collect,
    schema::{
        description::Tagging,
        error::{Expected, Param, Segment, kinds},
        input::{Input, Token},
    },
};

/// What a variant holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    /// Nothing.
    Unit,
    /// One value, which may be one that can be left out.
    Newtype,
    /// A struct or a tuple.
    Fields,
}

/// What the derive knows about an enum's tags.
pub struct Variants {
    /// Where the name stands.
    pub tagging: Tagging,
    /// Each variant's name and content.
    pub names: &'static [(&'static str, Content)],
    /// Other names, each with its variant's index.
    pub aliases: &'static [(&'static str, usize)],
    /// The variant marked `other`.
    pub other: Option<usize>,
    /// `deny_unknown_fields`.
    pub denies_unknown: bool,
}

impl Variants {
    fn index_of(&self, written: &str) -> Option<usize> {
        let alias = || self.aliases.iter().find(|(alias, _)| *alias == written).map(|(_, index)| *index);
        self.names.iter().position(|(name, _)| *name == written).or_else(alias)
    }

    /// The one variant that has this name in some case.
    fn index_in_any_case(&self, written: &str) -> Option<usize> {
        let written = written.to_lowercase();
        let mut found =
            self.spellings().filter(|name| name.to_lowercase() == written).filter_map(|name| self.index_of(name));
        found.next().filter(|first| found.all(|other| other == *first))
    }

    fn spellings(&self) -> impl Iterator<Item = &'static str> + Clone {
        self.names.iter().map(|(name, _)| *name).chain(self.aliases.iter().map(|(alias, _)| *alias))
    }

    fn names(&self) -> Vec<&'static str> {
        self.names.iter().map(|(name, _)| *name).collect_vec()
    }
}

/// Builds the variant with this index. The flag says whether its content is at the cursor. `None` if it fails.
type Build<'a, 'de> = &'a mut dyn FnMut(&mut Reader<'de>, usize, bool) -> Option<()>;

/// Reads the value at the cursor, given the position of its tag.
type ReadAfterTag<'a, 'de> = &'a mut dyn FnMut(&mut Reader<'de>, usize);

const ONE_KEY: Expected = Expected::Other("a variant's name, or an object with that name as its only key");

impl<'de> Reader<'de> {
    /// Reads a tagged enum. `build` gets a variant's index, and whether its content is at the cursor.
    #[inline]
    pub fn tagged<T>(
        &mut self,
        variants: &Variants,
        mut build: impl FnMut(&mut Self, usize, bool) -> Option<T>,
    ) -> Option<T> {
        let mut value = None;
        let build: Build<'_, 'de> = &mut |reader, index, has_content| {
            value = Some(build(reader, index, has_content)?);
            Some(())
        };
        match variants.tagging {
            Tagging::External => self.external(variants, build),
            Tagging::Internal(tag) => self.internal(variants, tag, build),
            Tagging::Adjacent(tag, content) => self.adjacent(variants, [tag, content], build),
        }?;
        value
    }

    fn identify(&mut self, variants: &Variants, position: usize, written: &str) -> Option<usize> {
        let loosely = || (self.is_lenient && self.coerces).then(|| variants.index_in_any_case(written))?;
        let index = variants.index_of(written).or(variants.other).or_else(loosely);
        index.or_else(|| self.fail(position, || kinds::unknown_variant(written, &variants.names())))
    }

    fn variant_name(&mut self, variants: &Variants) -> Option<usize> {
        let position = self.position();
        let written = self.text()?;
        self.identify(variants, position, &written)
    }

    /// Reads the content at the cursor, whose errors go under `key`.
    fn content(&mut self, variants: &Variants, index: usize, key: &'static str, build: Build<'_, 'de>) -> Option<()> {
        let mark = self.errors.mark();
        let is_unit = variants.names[index].1 == Content::Unit;
        let built =
            if is_unit { self.null().and_then(|()| build(self, index, false)) } else { build(self, index, true) };
        self.errors.under(mark, key);
        built
    }

    fn external(&mut self, variants: &Variants, build: Build<'_, 'de>) -> Option<()> {
        let position = self.position();
        match self.input.peek() {
            Token::Object if self.is_flattened() => return self.external_among_others(variants, build),
            Token::Object => return self.external_object(variants, build),
            Token::Text => {}
            Token::Other if self.takes_scalars_as_text() => {}
            _ if variants.names.iter().all(|(_, content)| *content == Content::Unit) => {
                return self.mismatch(Expected::Text);
            }
            _ => return self.mismatch(ONE_KEY),
        }
        let index = self.variant_name(variants)?;
        match variants.names[index] {
            (_, Content::Unit) => build(self, index, false),
            (name, _) => {
                let expected = || format!("an object with the content of this variant under the key \"{name}\"");
                self.fail(position, || kinds::TYPE.with("expected", Param::text(expected())))
            }
        }
    }

    fn external_object(&mut self, variants: &Variants, build: Build<'_, 'de>) -> Option<()> {
        let mut entries = self.entries_or_tag()?;
        let (mut count, mut built) = (0, None);
        while entries.next(self) {
            count += 1;
            entries.acknowledge(self);
            let Some(key) = self.key_among(variants.spellings()) else { continue };
            match (count == 1).then(|| self.identify(variants, entries.position, &key)).flatten() {
                Some(index) => built = self.content(variants, index, variants.names[index].0, build),
                None => drop(self.skip()),
            }
        }
        match count {
            _ if self.errors.is_halted() => None,
            1 => built,
            _ => self.fail(entries.position, || ONE_KEY.error()),
        }
    }

    /// A `flatten` field takes the first key that names a variant.
    fn external_among_others(&mut self, variants: &Variants, build: Build<'_, 'de>) -> Option<()> {
        let mut entries = self.entries()?;
        let mut built = None;
        while entries.next(self) {
            let Some(key) = self.key_among(variants.spellings()) else { continue };
            match variants.index_of(&key).filter(|_| built.is_none()) {
                Some(index) => {
                    entries.claim(self, Claim::Taken);
                    built = Some(self.content(variants, index, variants.names[index].0, build));
                }
                None => drop(self.skip()),
            }
        }
        if self.errors.is_halted() {
            return None;
        }
        built.unwrap_or_else(|| {
            self.fail(entries.position, || kinds::NO_VARIANT_KEY.with("variants", Param::json(variants.names())))
        })
    }

    fn internal(&mut self, variants: &Variants, tag: &'static str, build: Build<'_, 'de>) -> Option<()> {
        let position = self.position();
        if let Some((index, tag)) = self.peek_variant(variants, tag) {
            return self.with_tag(tag, |reader| build(reader, index, variants.names[index].1 != Content::Unit));
        }
        self.begin_share();
        let built = self.find_keys([tag], Claim::Taken, false, None).and_then(|([tag_at], is_valid)| {
            let index = self.tag(variants, position, tag, tag_at)?;
            let has_content = variants.names[index].1 != Content::Unit;
            self.reread(position, |reader| build(reader, index, has_content)).filter(|()| is_valid)
        });
        self.end_share();
        built
    }

    /// The variant that the JSON object at the cursor names, if that is plain to see.
    fn peek_variant(&mut self, variants: &Variants, key: &'static str) -> Option<(usize, FoundTag)> {
        let is_alone = self.share().is_none();
        let (Input::Json(scanner), true) = (&mut self.input, is_alone) else { return None };
        let (name, entry, end) = scanner.peek_entry(key, self.errors.depth_left)?;
        Some((variants.index_of(&name).or(variants.other)?, FoundTag { key, entry, end }))
    }

    /// Builds a variant in one pass. A repeated tag is searched for afterwards, unless its struct has done that.
    fn with_tag(&mut self, tag: FoundTag, build: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let position = self.position();
        self.shares.push(Share::new(position, Some(tag)));
        let built = build(self);
        if self.shares.pop().is_some_and(|share| share.has_one_tag) || self.errors.is_halted() {
            return built;
        }
        self.input.seek(position);
        self.input.expect_rereading();
        let (_, is_valid) = self.find_keys([tag.key], Claim::Taken, false, None)?;
        built.filter(|()| is_valid && !self.errors.is_halted())
    }

    fn adjacent(&mut self, variants: &Variants, keys: [&'static str; 2], build: Build<'_, 'de>) -> Option<()> {
        let (position, is_flattened, [tag, key]) = (self.position(), self.is_flattened(), keys);
        let claim = if is_flattened { Claim::Taken } else { Claim::Known };
        self.input.expect_rereading();
        let mut in_place = None;
        let mut read_content = |reader: &mut Self, tag_at| {
            let built = match reader.tag(variants, position, tag, Some(tag_at)) {
                Some(index) => reader.content(variants, index, key, build),
                None => reader.skip().and(None),
            };
            in_place = Some(built);
        };
        let denies_others = variants.denies_unknown && !is_flattened;
        let ([tag_at, content_at], is_valid) = self.find_keys(keys, claim, denies_others, Some(&mut read_content))?;
        if let Some(built) = in_place {
            return built.filter(|()| is_valid && !self.errors.is_halted());
        }
        let index = self.tag(variants, position, tag, tag_at)?;
        let built = match (content_at, variants.names[index].1) {
            (Some(at), _) => self.reread(at, |reader| reader.content(variants, index, key, build)),
            _ if self.errors.is_halted() => None,
            (None, Content::Fields) => self.fail(position, || kinds::REQUIRED.error().under(Segment::Name(key))),
            (None, _) => {
                let mark = self.errors.mark();
                let built = self.reread(position, |reader| build(reader, index, false));
                self.errors.under(mark, key);
                built
            }
        };
        built.filter(|()| is_valid)
    }

    /// Passes over an object, and gives the positions of the values of `keys` and whether no key was at fault.
    ///
    /// If the second key follows the first, `read_second` reads its value, given the position of the first one's.
    fn find_keys<const N: usize>(
        &mut self,
        keys: [&'static str; N],
        claim: Claim,
        denies_others: bool,
        mut read_second: Option<ReadAfterTag<'_, 'de>>,
    ) -> Option<([Option<usize>; N], bool)> {
        let mut entries = self.entries()?;
        let (mut positions, mut is_valid) = ([None; N], true);
        while entries.next(self) {
            let Some(key) = self.key_among(keys.into_iter()) else { continue };
            if let Some(index) = keys.iter().position(|known| *known == key) {
                entries.claim(self, claim);
                if *positions[index].get_or_insert(self.position()) != self.position() {
                    is_valid = false;
                    self.duplicate_field(self.position(), keys[index]);
                } else if let (1, Some(first), Some(read)) = (index, positions[0], &mut read_second) {
                    read(self, first);
                    continue;
                }
            } else if denies_others {
                is_valid = false;
                self.unknown_field(self.position(), &key, keys);
            }
            self.skip();
        }
        Some((positions, is_valid))
    }

    fn tag(&mut self, variants: &Variants, object: usize, tag: &'static str, at: Option<usize>) -> Option<usize> {
        let mark = self.errors.mark();
        let index = match at {
            Some(at) => self.reread(at, |reader| reader.variant_name(variants)),
            None if self.errors.is_halted() => None,
            None => self.fail(object, || kinds::REQUIRED.error()),
        };
        self.errors.under(mark, tag);
        index
    }
}
