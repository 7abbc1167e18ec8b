#![allow(dead_code)]
mod analysis;
mod data;
mod encoding;
mod error;
mod inputs;
mod limits;
mod mesh;
mod numeric;
mod progress;
mod reliability;
mod spec;
mod statistics;
mod stress;
mod text;
mod units;
pub fn tmp(p: &str) -> i32 {
    let p = std::path::Path::new(p);
    match spec::Spec::read(inputs::Inputs::folder(p.parent().unwrap()), p.file_name().unwrap().to_str().unwrap())
        .and_then(|s| analysis::Assessment::new(s, Default::default()))
    {
        Ok(a) => {
            print!("{}", a.results.to_json());
            (a.results.verdict == Some(analysis::results::Verdict::Fail)) as i32
        }
        Err(e) => {
            eprintln!("{e}");
            2
        }
    }
}
