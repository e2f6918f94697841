//! The limits on one call.

#[derive(Clone, Copy, Debug)]
pub struct Caps {
    pub depth: usize,
    pub errors: usize,
    pub work: usize,
}

/// Runs a call of [`Schema`](crate::Schema) under other limits. Passing one gives an error with the code `limit`.
///
/// ```
/// use pipewright::Limits;
///
/// let errors = Limits::new().max_depth(1).from_json::<Vec<Vec<u8>>>("[[1]]").unwrap_err();
/// assert_eq!(errors.to_string(), "is nested more than 1 level deep");
/// ```
#[derive(Debug)]
#[must_use]
pub struct Limits<'c, C: ?Sized = ()> {
    pub(crate) caps: Caps,
    pub(crate) context: &'c C,
}

impl Limits<'static> {
    /// The limits of the calls on `Schema`: a depth of 128, 1,000 errors and a work factor of 128.
    #[inline]
    pub const fn new() -> Self {
        Self { caps: Caps { depth: 128, errors: 1000, work: 128 }, context: &() }
    }
}

impl Default for Limits<'static> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: ?Sized> Clone for Limits<'_, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: ?Sized> Copy for Limits<'_, C> {}

impl<C: ?Sized> Limits<'_, C> {
    /// How deep objects and lists may nest. Each level uses the thread's stack.
    #[inline]
    pub const fn max_depth(mut self, levels: usize) -> Self {
        self.caps.depth = levels;
        self
    }

    /// How many errors are listed. One more error stops the call, and adds a `limit` error that says so.
    ///
    /// The list also ends once its paths have taken a KiB for each error allowed.
    #[inline]
    pub const fn max_errors(mut self, errors: usize) -> Self {
        self.caps.errors = errors;
        self
    }

    /// How many times over nested untagged enums may read the input again. An input under 8 KiB counts as 8 KiB.
    #[inline]
    pub const fn max_work(mut self, factor: usize) -> Self {
        self.caps.work = factor;
        self
    }

    /// Supplies the context of a type that declares one.
    #[inline]
    pub const fn with<D: ?Sized>(self, context: &D) -> Limits<'_, D> {
        Limits { caps: self.caps, context }
    }
}
