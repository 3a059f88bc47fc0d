//! What a search is asked for.

use super::method::Method;
use super::paper::published::RowClass;
use super::rules::Rules;
use super::stop::Stop;
use crate::hypergraph::Goal;

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub goal: &'a Goal,
    pub rules: &'a Rules<'a>,
    pub method: Method,
    /// Classes that the published method leaves out.
    pub without: &'a [RowClass],
    pub stop: &'a Stop,
}
