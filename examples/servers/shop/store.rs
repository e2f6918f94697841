//! The shop's data, in SQLite.

use crate::{
    members::{Address, Member, Plan, Stored},
    products::{Product, Search},
};
use axum::http::StatusCode;
use pipewright::{Error, axum::Problem};
use rusqlite::{Connection, ffi::SQLITE_CONSTRAINT_UNIQUE, params};
use std::{
    path::Path,
    sync::{Arc, Mutex, PoisonError},
};

const TABLES: &str = "
    CREATE TABLE IF NOT EXISTS members (
        id INTEGER PRIMARY KEY, email TEXT NOT NULL UNIQUE, name TEXT NOT NULL, age INTEGER NOT NULL,
        is_plus INTEGER NOT NULL, newsletter INTEGER NOT NULL, city TEXT NOT NULL, country TEXT NOT NULL, changed_by TEXT
    );
    CREATE TABLE IF NOT EXISTS products (sku TEXT PRIMARY KEY, name TEXT NOT NULL, price REAL NOT NULL);
";

#[derive(Clone)]
pub struct Store(Arc<Mutex<Connection>>);

impl Store {
    pub fn open(path: &Path) -> rusqlite::Result<Self> {
        let connection = Connection::open(path)?;
        connection.execute_batch(TABLES)?;
        Ok(Self(Arc::new(Mutex::new(connection))))
    }

    /// SQLite blocks, so it runs on a thread of its own.
    async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut Connection) -> rusqlite::Result<T> + Send + 'static,
    ) -> rusqlite::Result<T> {
        let shared = Arc::clone(&self.0);
        let task =
            tokio::task::spawn_blocking(move || work(&mut shared.lock().unwrap_or_else(PoisonError::into_inner)));
        task.await.unwrap_or_else(|error| std::panic::resume_unwind(error.into_panic()))
    }

    /// Whether no member but `owner` has this address.
    pub async fn is_free(&self, email: &str, owner: Option<u32>) -> rusqlite::Result<bool> {
        let (sql, email) =
            ("SELECT NOT EXISTS (SELECT 1 FROM members WHERE email = ? AND id IS NOT ?)", email.to_owned());
        self.run(move |db| db.query_row(sql, params![email, owner], |row| row.get(0))).await
    }

    pub async fn member(&self, id: u32) -> Result<Member, Problem> {
        let sql = "SELECT email, name, age, is_plus, newsletter, city, country FROM members WHERE id = ?";
        let read = move |row: &rusqlite::Row| {
            let (email, name, age, is_plus, newsletter, city, country) = row.try_into()?;
            let plan = if is_plus { Plan::Plus } else { Plan::Basic };
            Ok(Member { id: Some(id), email, name, age, plan, newsletter, address: Address { city, country } })
        };
        self.run(move |db| db.query_row(sql, [id], read)).await.map_err(problem)
    }

    /// Adds the member, or replaces the one with its id.
    pub async fn save(&self, member: Member, changed_by: Option<String>) -> Result<Stored, Problem> {
        let sql = "INSERT INTO members VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9) ON CONFLICT (id) DO UPDATE
            SET (email, name, age, is_plus, newsletter, city, country, changed_by) = (?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)
            RETURNING id";
        let save = move |db: &mut Connection| {
            let Member { id, email, name, age, plan, newsletter, address } = &member;
            let values = params![
                id,
                email,
                name,
                age,
                matches!(plan, Plan::Plus),
                newsletter,
                address.city,
                address.country,
                changed_by
            ];
            Ok(Stored { id: db.query_row(sql, values, |row| row.get(0))?, member })
        };
        self.run(save).await.map_err(problem)
    }

    pub async fn products(&self, Search { name, limit }: Search) -> Result<Vec<Product>, Problem> {
        let sql = "SELECT sku, name, price FROM products WHERE instr(lower(name), lower(?)) ORDER BY sku LIMIT ?";
        let read = |row: &rusqlite::Row| row.try_into().map(|(sku, name, price)| Product { sku, name, price });
        self.run(move |db| db.prepare(sql)?.query_map(params![name, limit], read)?.collect()).await.map_err(problem)
    }

    pub async fn stock(&self, products: Vec<Product>) -> Result<(), Problem> {
        let stock = move |db: &mut Connection| {
            let transaction = db.transaction()?;
            for Product { sku, name, price } in products {
                transaction.execute("REPLACE INTO products VALUES (?, ?, ?)", params![sku, name, price])?;
            }
            transaction.commit()
        };
        self.run(stock).await.map_err(problem)
    }
}

fn problem(error: rusqlite::Error) -> Problem {
    // Two requests can both pass the async rule. The constraint stops the second, with the rule's own error.
    if error.sqlite_error().is_some_and(|error| error.extended_code.get() == SQLITE_CONSTRAINT_UNIQUE) {
        return Error::new("taken").with_message("is taken").at("email").into();
    }
    if error == rusqlite::Error::QueryReturnedNoRows {
        return Problem::from(Error::new("unknown").with_message("does not exist").at("id"))
            .with_status(StatusCode::NOT_FOUND);
    }
    eprintln!("database: {error}");
    Problem::from(Error::new("database").with_message("cannot be stored or read now"))
        .with_status(StatusCode::SERVICE_UNAVAILABLE)
}
