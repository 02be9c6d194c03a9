//! One table of a panel's file. Each error has the line, the key and what is allowed.

use lcd_backpack_file::Source;
use std::io::{Error, Result};
use std::ops::{Range, RangeInclusive};
use toml_edit::{Item, TableLike, Value};

#[derive(Clone)]
pub struct Section<'a> {
    source: &'a Source,
    table: &'a dyn TableLike,
    span: Option<Range<usize>>,
}

impl<'a> Section<'a> {
    pub fn top(source: &'a Source) -> Self {
        Self {
            source,
            table: source.document().as_table(),
            span: None,
        }
    }

    /// At the line of a key, or of the table's heading if it lacks that key.
    pub fn error(&self, key: &str, why: impl std::fmt::Display) -> Error {
        let span = self.table.key(key).and_then(|key| key.span());
        self.source
            .error(span.or(self.span.clone()), format!("`{key:.40}` {why}"))
    }

    pub fn has(&self, key: &str) -> bool {
        self.table.contains_key(key)
    }

    pub fn allow(&self, place: &str, keys: &[&str]) -> Result<()> {
        match self.table.iter().find(|(key, _)| !keys.contains(key)) {
            Some((key, _)) => Err(self.error(
                key,
                format!("is no key of {place}; use {}", keys.join(", ")),
            )),
            None => Ok(()),
        }
    }

    /// Which of these keys it has. It must have just one.
    pub fn one_of(&self, keys: &[&'static str]) -> Result<&'static str> {
        match keys.iter().filter(|key| self.has(key)).collect::<Vec<_>>()[..] {
            [only] => Ok(only),
            [first, second, ..] => Err(self.error(
                second,
                format!("does not go with `{first}`; use one of {}", keys.join(", ")),
            )),
            [] => Err(self.source.error(
                self.span.clone(),
                format!("this needs one of {}", keys.join(", ")),
            )),
        }
    }

    pub fn get<T>(
        &self,
        key: &str,
        allowed: &str,
        read: impl FnOnce(&'a Item) -> Option<T>,
    ) -> Result<Option<T>> {
        let value = |item| read(item).ok_or_else(|| self.error(key, format!("must be {allowed}")));
        self.table.get(key).map(value).transpose()
    }

    pub fn text(&self, key: &str) -> Result<Option<&'a str>> {
        self.get(key, "a text in quotes that is not empty", |item| {
            item.as_str().filter(|text| !text.trim().is_empty())
        })
    }

    /// One text counts as a list of one.
    pub fn texts(&self, key: &str) -> Result<Option<Vec<&'a str>>> {
        self.get(
            key,
            "a list of texts, such as [\"a\", \"b\"]",
            |item| match item.as_array() {
                Some(texts) if !texts.is_empty() => texts.iter().map(Value::as_str).collect(),
                _ => item.as_str().map(|text| vec![text]),
            },
        )
    }

    pub fn flag(&self, key: &str) -> Result<bool> {
        Ok(self.get(key, "true or false, with no quotes", Item::as_bool)? == Some(true))
    }

    pub fn number(&self, key: &str, range: RangeInclusive<i32>) -> Result<Option<i32>> {
        let allowed = format!(
            "a whole number from {} to {}, with no quotes",
            range.start(),
            range.end()
        );
        self.get(key, &allowed, |item| {
            i32::try_from(item.as_integer()?)
                .ok()
                .filter(|number| range.contains(number))
        })
    }

    pub fn table(&self, key: &str) -> Result<Option<Self>> {
        let source = self.source;
        self.get(key, &format!("a table, under [{key}]"), |item| {
            Some(Self {
                source,
                table: item.as_table_like()?,
                span: item.span(),
            })
        })
    }

    pub fn tables(&self, key: &str) -> Result<Vec<Self>> {
        let section = |table, span| Self {
            source: self.source,
            table,
            span,
        };
        let tables = self.get(
            key,
            &format!("written with two brackets, as [[{key}]]"),
            |item| match item {
                Item::ArrayOfTables(tables) => Some(
                    tables
                        .iter()
                        .map(|table| section(table, table.span()))
                        .collect(),
                ),
                _ => item
                    .as_array()?
                    .iter()
                    .map(|value| Some(section(value.as_inline_table()?, value.span())))
                    .collect(),
            },
        );
        Ok(tables?.unwrap_or_default())
    }
}
