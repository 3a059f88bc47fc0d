//! Fills a struct from keys and values as people write them.
//!
//! A key may be in any letter case, singular or plural, with `-` or `_`. One value may stand for
//! a list and a list of one for its value; a text may stand for a number and a number for a text.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use crate::asking::{Result, usage};
use crate::model::decimal;

pub type Keys = Map<String, Value>;

/// Keys whose values are words, which may be joined by commas.
const WORD_LISTS: [&str; 2] = ["format", "without"];

/// Hands the keys out to the structs that have them.
pub struct Reader {
    left: Keys,
    known: Vec<String>,
}

impl Reader {
    pub fn new(keys: Keys) -> Self {
        Self { left: keys, known: Vec::new() }
    }

    pub fn take<T: Default + Serialize + DeserializeOwned>(&mut self) -> Result<T> {
        let Ok(Value::Object(defaults)) = serde_json::to_value(T::default()) else {
            return Ok(T::default());
        };
        self.known.extend(defaults.keys().map(|name| name.replace('_', "-")));
        let mut fields = Keys::new();
        for (key, value) in std::mem::take(&mut self.left) {
            let Some((name, default)) = defaults.iter().find(|(name, _)| stem(name) == stem(&key))
            else {
                self.left.insert(key, value);
                continue;
            };
            if value.is_null() || value.as_array().is_some_and(Vec::is_empty) {
                continue;
            }
            match (fields.get_mut(name), accepted::<T>(name, default, value)?) {
                (Some(Value::Array(earlier)), Value::Array(more)) => earlier.extend(more),
                (Some(_), _) => {
                    return usage(format!("the key '{key}' is given twice. Remove one"));
                }
                (None, value) => drop(fields.insert(name.clone(), value)),
            }
        }
        serde_json::from_value(fields.into()).or_else(usage)
    }

    /// Refuses a key that no struct took.
    pub fn finish(mut self) -> Result<()> {
        self.known.sort_unstable();
        match self.left.keys().next() {
            Some(key) => {
                usage(format!("unknown key '{key}'. The keys here are: {}", self.known.join(", ")))
            }
            None => Ok(()),
        }
    }
}

fn stem(key: &str) -> String {
    key.trim().to_lowercase().replace('-', "_").trim_end_matches(['s', '_']).into()
}

/// The first reading of `value` that the field `name` of `T` takes.
fn accepted<T: DeserializeOwned>(name: &str, default: &Value, value: Value) -> Result<Value> {
    let mut first_error = None;
    for reading in readings(name, default, value) {
        match serde_json::from_value::<T>(Keys::from_iter([(name.into(), reading.clone())]).into())
        {
            Ok(_) => return Ok(reading),
            Err(error) => first_error = first_error.or(Some(error.to_string())),
        }
    }
    let key = name.replace('_', "-");
    if default.is_boolean() {
        return usage(format!("'{key}' has to be true or false"));
    }
    usage(format!("'{key}' cannot have this value: {}", first_error.unwrap_or_default()))
}

fn readings(name: &str, default: &Value, value: Value) -> Vec<Value> {
    let as_text = |value: &Value| match value {
        Value::Number(number) => number.to_string().into(),
        other => other.clone(),
    };
    let items = value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice);
    // As the flag may, the key may stand without a choice.
    if let (Some(is_wanted), "factory") = (value.as_bool(), name) {
        return vec![is_wanted.then_some("conservation").into()];
    }
    // A table of costs is the list of its entries.
    if let (Some(entries), "cost") = (value.as_object(), name) {
        return vec![entries.iter().map(|(key, value)| format!("{key}={value}")).collect()];
    }
    if default.is_array() {
        let words = |item: &Value| match item.as_str().filter(|_| WORD_LISTS.contains(&name)) {
            Some(text) => text.split(',').map(|word| word.to_lowercase().into()).collect(),
            None => vec![as_text(item)],
        };
        return vec![items.iter().flat_map(words).collect()];
    }
    let mut readings = vec![value.clone()];
    if let [only] = items {
        readings.extend([only.clone(), as_text(only)]);
        if let Some(text) = only.as_str() {
            readings.push(text.to_lowercase().into());
            readings.extend(text.parse::<u64>().ok().map(Value::from));
            readings.extend(decimal(text).filter(|value| value.is_finite()).map(Value::from));
        }
    }
    readings
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::asking::{Count, Question};
    use crate::model::Order;

    fn question(keys: Value) -> Result<Question> {
        let mut reader = Reader::new(keys.as_object().unwrap().clone());
        let question = reader.take()?;
        reader.finish().map(|()| question)
    }

    #[test]
    fn loose_spellings_fill_the_same_question() {
        let mut expected = Question::target("4893");
        expected.alternatives = Some(Count::Exactly(2));
        expected.avoid_inhibition = Some(Order::First);
        expected.time_limit = Some(0.5);
        let loose = json!({"Targets": 4893, "alternatives": "2", "avoid-inhibition": ["FIRST"], "time_limit": "0,5", "slack": null});
        assert_eq!(question(loose).unwrap(), expected);
        assert_eq!(question(json!(expected)).unwrap(), expected);
    }

    #[test]
    fn a_wrong_value_names_its_key() {
        for (keys, cause) in [
            (json!({"target": true}), "'target' cannot"),
            (json!({"slack": "inf"}), "'slack' cannot"),
            (json!({"method": "fast"}), "expected one of `auto`"),
            (json!({"pathway": "a", "pathways": "b"}), "given twice"),
        ] {
            assert!(question(keys).unwrap_err().to_string().contains(cause), "{cause}");
        }
    }
}
