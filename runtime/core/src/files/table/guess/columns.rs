//! What a column's cells show of its decimal mark, its order of day and month, and its currency.

use crate::{
    files::{
        settings::{DateOrder, Mark},
        table::{dates::Date, numbers::Number},
    },
    schema::error::{Error, Param, kinds},
};

/// The readings that were the only possible one for some cell.
#[derive(Clone, Copy, Default, PartialEq)]
enum Shown<T> {
    #[default]
    Nothing,
    Only(T),
    Several,
}

impl<T: Copy + PartialEq> Shown<T> {
    fn add(&mut self, reading: T) {
        *self =
            if *self == Self::Nothing || *self == Self::Only(reading) { Self::Only(reading) } else { Self::Several };
    }

    fn only(self) -> Option<T> {
        if let Self::Only(reading) = self { Some(reading) } else { None }
    }
}

/// What all columns together show. It can only make `1.234` a decimal, never a thousand: a column may hold latitudes.
#[derive(Clone, Copy, PartialEq)]
pub struct FileEvidence {
    mark: Shown<Mark>,
    /// The separator is `;`, which is usual where the comma is the decimal mark.
    suspects_comma: bool,
}

impl FileEvidence {
    pub fn new(suspects_comma: bool) -> Self {
        Self { mark: Shown::Nothing, suspects_comma }
    }

    /// Whether the point of `1.234` is a decimal point. In `1.000` for an integer, that takes evidence.
    pub fn trusts_point(self, is_whole: bool) -> bool {
        self.mark == Shown::Only(Mark::Point) || self.mark == Shown::Nothing && !self.suspects_comma && !is_whole
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct ColumnEvidence {
    mark: Shown<Mark>,
    /// A point or a comma has stood between thousands.
    has_grouping: bool,
    order: Shown<DateOrder>,
    currency: Option<Box<str>>,
}

impl ColumnEvidence {
    /// The decimal mark, if the column has shown just one.
    pub fn mark(&self) -> Option<Mark> {
        self.mark.only()
    }

    /// The decimal mark of `number`, which is added to the evidence.
    pub fn mark_of(
        &mut self,
        number: &Number,
        stated: Option<Mark>,
        file: &mut FileEvidence,
        is_whole: bool,
    ) -> Result<Mark, Error> {
        if let Some(mark) = stated {
            return if number.fits(mark) {
                Ok(mark)
            } else {
                Err(kinds::OTHER_DECIMAL_MARK.with("mark", Param::text(mark.name())))
            };
        }
        let Some(written) = [Mark::Point, Mark::Comma].into_iter().find(|mark| number.has(*mark)) else {
            return Ok(Mark::Point);
        };
        if !number.fits(Mark::Point) || !number.fits(Mark::Comma) {
            let mark = if number.fits(Mark::Point) { Mark::Point } else { Mark::Comma };
            self.mark.add(mark);
            file.mark.add(mark);
            self.has_grouping |= number.has(mark.other());
            return Ok(mark);
        }
        match self.mark {
            // One mistyped `12,5` must not make thousands of a whole column of `1.250`.
            Shown::Only(mark) if mark == written || self.has_grouping || number.currency.is_some() => Ok(mark),
            Shown::Nothing if written == Mark::Point && number.currency.is_none() && file.trusts_point(is_whole) => {
                Ok(written)
            }
            _ => Err(kinds::AMBIGUOUS_NUMBER.with("mark", Param::text(written.name()))),
        }
    }

    /// The order of day and month in `date`, which is added to the evidence.
    pub fn order_of(&mut self, date: &Date, stated: Option<DateOrder>) -> Result<DateOrder, Error> {
        match stated {
            _ if date.year.is_none() => Err(kinds::TWO_DIGIT_YEAR.error()),
            Some(order) if date.fits(order) => Ok(order),
            Some(DateOrder::DayFirst) => Err(kinds::DAY_NOT_FIRST.error()),
            Some(DateOrder::MonthFirst) => Err(kinds::MONTH_NOT_FIRST.error()),
            None if date.is_symmetric() => Ok(DateOrder::DayFirst),
            None if date.fits(DateOrder::DayFirst) && date.fits(DateOrder::MonthFirst) => {
                self.order.only().ok_or_else(|| kinds::AMBIGUOUS_DATE.error())
            }
            None => {
                let order = if date.fits(DateOrder::DayFirst) { DateOrder::DayFirst } else { DateOrder::MonthFirst };
                self.order.add(order);
                Ok(order)
            }
        }
    }

    /// A column's currency is the first that it shows.
    pub fn check_currency(&mut self, number: &Number) -> Result<(), Error> {
        match number.currency {
            Some(currency) if **self.currency.get_or_insert_with(|| currency.into()) != *currency => {
                Err(kinds::OTHER_CURRENCY.error())
            }
            _ => Ok(()),
        }
    }
}
