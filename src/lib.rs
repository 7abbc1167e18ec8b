#![allow(dead_code)]
mod encoding; mod error; mod inputs; mod limits; mod numeric; mod progress; mod statistics; mod stress; mod text; mod units;
mod reliability;
