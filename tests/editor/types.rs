use pipewright::prelude::*;

pub struct Author {
    pub id: u32,
    pub name: String,
    pub home: Place,
    pub books: Vec<Book>,
}

#[derive(Clone)]
pub struct Book {
    pub author: u32,
    pub title: String,
    pub pages: u32,
}

#[derive(Schema)]
pub struct Place {
    pub town: String,
    pub floor: u8,
}

pub struct Plan {
    pub seats: usize,
}

impl Plan {
    pub async fn allows(&self, _: &str) -> bool {
        true
    }
}

pub const LONGEST: usize = 9;

pub fn is_long(book: &Book) -> bool {
    book.pages > 500
}

pub fn unreserved(_: &str) -> Result<(), Error> {
    Ok(())
}
