//! A cursor over one row of a table. The keys are laid out once for all rows, and only the cells change.

use super::{Container, Notation, Scalar, SyntaxError, Token};
use crate::schema::num::Num;
use alloc::borrow::Cow;

/// A cell, made ready for the type of its column.
#[derive(Clone, Copy)]
pub enum Cell {
    /// Null to an `Option` or a `default`, and `""` to everything else.
    Blank,
    Null,
    /// Fails as any type.
    Invalid,
    Bool(bool),
    Integer(i64),
    Float(f64),
    /// A part of the file's text.
    Text {
        start: usize,
        length: u32,
    },
    /// A part of the text that had to be unescaped or respelled.
    Copied {
        start: usize,
        length: u32,
    },
}

/// One step through a row, in the order of a tape.
pub enum Part {
    Name(Box<str>),
    /// A key such as the 1 of `a[1]`, which a list passes over.
    Index(usize),
    Cell(usize),
    /// `end` is the position after its `Close`.
    Open {
        token: Token,
        end: usize,
    },
    Close,
}

/// The cells of a row, and the text that they refer to.
#[derive(Clone, Copy)]
pub struct Cells<'de> {
    pub cells: &'de [Cell],
    pub text: &'de str,
    pub copies: &'de str,
    pub notation: Option<&'de dyn Notation>,
}

impl<'de> Cells<'de> {
    #[inline(always)]
    pub fn text_of(&self, cell: Cell) -> Option<&'de str> {
        match cell {
            Cell::Text { start, length } => self.text.get(start..start + length as usize),
            Cell::Copied { start, length } => self.copies.get(start..start + length as usize),
            _ => None,
        }
    }
}

pub struct Row<'de> {
    parts: &'de [Part],
    /// If the type is a struct and each cell is one of its fields, the index of each cell's field. Otherwise empty.
    fields: &'de [usize],
    pub(super) cells: Cells<'de>,
    pub(super) position: usize,
    /// The bytes of the cells read so far. One that is not text counts as one, unless it is blank.
    pub bytes_read: usize,
}

impl<'de> Row<'de> {
    #[inline]
    pub fn new(parts: &'de [Part], fields: &'de [usize], cells: Cells<'de>) -> Self {
        Self { parts, fields, cells, position: 0, bytes_read: 0 }
    }

    pub(super) fn size(&self) -> usize {
        let bytes = self.cells.cells.iter().filter_map(|cell| self.cells.text_of(*cell)).map(str::len);
        self.parts.len() + bytes.sum::<usize>()
    }

    #[inline(always)]
    fn part(&self) -> Option<&'de Part> {
        self.parts.get(self.position)
    }

    #[inline(always)]
    fn cell(&self) -> Option<&'de Cell> {
        if self.fields.is_empty() {
            return self.cell_of_part();
        }
        // Cells are at 2, 4 and so on. The rotation makes an odd position too large.
        self.cells.cells.get(self.position.rotate_right(1).wrapping_sub(1))
    }

    #[inline(never)]
    fn cell_of_part(&self) -> Option<&'de Cell> {
        if let Part::Cell(slot) = self.part()? { self.cells.cells.get(*slot) } else { None }
    }

    #[inline(always)]
    fn pass<T>(&mut self, bytes: usize, value: T) -> T {
        self.position += 1;
        self.bytes_read += bytes;
        value
    }

    /// Moves past the key at the cursor if it is known to be a field's, and gives that field's index.
    #[inline(always)]
    pub fn take_field(&mut self) -> Option<usize> {
        self.fields.get(self.position.wrapping_sub(1).rotate_right(1)).map(|index| self.pass(0, *index))
    }

    #[inline(always)]
    pub fn take_integer<T: TryFrom<i64>>(&mut self) -> Option<T> {
        let Cell::Integer(whole) = self.cell()? else { return None };
        T::try_from(*whole).ok().map(|whole| self.pass(1, whole))
    }

    #[inline(always)]
    pub fn take_float(&mut self) -> Option<f64> {
        match *self.cell()? {
            Cell::Float(number) => Some(self.pass(1, number)),
            Cell::Integer(whole) => Some(self.pass(1, whole as f64)),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn borrowed_text(&self) -> Option<&'de str> {
        self.cells.text_of(*self.cell()?)
    }

    #[inline(always)]
    pub fn take_text(&mut self) -> Option<&'de str> {
        self.borrowed_text().map(|text| self.pass(text.len(), text))
    }

    #[inline]
    pub(super) fn peek(&self) -> Token {
        match self.part() {
            Some(Part::Open { token, .. }) => *token,
            Some(Part::Name(_) | Part::Index(_)) => Token::Text,
            _ => match self.cell() {
                Some(Cell::Blank | Cell::Null) => Token::Null,
                Some(Cell::Text { .. } | Cell::Copied { .. }) => Token::Text,
                _ => Token::Other,
            },
        }
    }

    #[inline(always)]
    pub(super) fn is_at_empty_text(&self) -> bool {
        matches!(self.cell(), Some(Cell::Blank))
    }

    pub(super) fn is_at_numbered_items(&self) -> bool {
        matches!(self.parts.get(self.position..), Some([Part::Open { .. }, Part::Index(_), ..]))
    }

    /// Whether the cursor is at a group of columns, in which every cell is blank.
    pub fn is_at_blank_group(&self) -> bool {
        let Some(Part::Open { end, .. }) = self.part() else { return false };
        let is_filled = |part: &Part| matches!(part, Part::Cell(slot) if !matches!(self.cells.cells[*slot], Cell::Blank | Cell::Null));
        !self.parts[self.position..*end].iter().any(is_filled)
    }

    pub(super) fn scalar(&mut self) -> Result<Scalar<'de>, SyntaxError> {
        let text = |text| Scalar::Text(Cow::Borrowed(text));
        let (bytes, scalar) = match self.part().ok_or(SyntaxError::End)? {
            Part::Name(name) => (0, text(name)),
            Part::Index(index) => (0, Scalar::Text(index.to_string().into())),
            Part::Open { .. } | Part::Close => return Err(SyntaxError::ExpectedValue),
            Part::Cell(slot) => match self.cells.cells[*slot] {
                Cell::Blank => (0, text("")),
                Cell::Null => (0, Scalar::Null),
                Cell::Bool(value) => (1, Scalar::Bool(value)),
                Cell::Integer(whole) => (1, Scalar::Number(Num::from(whole))),
                Cell::Float(number) => (1, Scalar::Number(Num::from(number))),
                cell => self.cells.text_of(cell).map_or((1, Scalar::Undecodable), |cell| (cell.len(), text(cell))),
            },
        };
        Ok(self.pass(bytes, scalar))
    }

    #[inline]
    pub(super) fn advance(&mut self, container: Container) -> Result<bool, SyntaxError> {
        let part = self.part().ok_or(SyntaxError::End)?;
        let is_closed = matches!(part, Part::Close);
        self.position += usize::from(is_closed || container == Container::List && matches!(part, Part::Index(_)));
        Ok(!is_closed)
    }

    pub(super) fn key(&mut self) -> Result<Cow<'de, str>, SyntaxError> {
        Ok(self.scalar()?.into_text().unwrap_or_default())
    }

    pub(super) fn skip(&mut self) -> Result<(), SyntaxError> {
        self.position = match self.part().ok_or(SyntaxError::End)? {
            Part::Open { end, .. } => *end,
            _ => self.position + 1,
        };
        Ok(())
    }

    #[inline]
    pub(super) fn expect_end(&self) -> Result<(), SyntaxError> {
        Ok(())
    }
}
