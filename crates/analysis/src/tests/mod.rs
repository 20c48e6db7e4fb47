//! Tests of the findings together, most of them against brute force.

mod audit;
mod diagnosis;
mod time;
