//! Every hint works when it is followed: the keys that it gives in full are put into the spec as they stand.

use super::columns::THAT_MATTER;
use super::curves::curve;
use super::{GEOMETRY, beside, queries, try_series};
use crate::data::reading::Meaning;
use crate::data::specimens::Specimens;

/// The specimens, and all that is said of them or of their refusal.
fn attempt(text: &str, keys: &str) -> (Option<Specimens>, String) {
    match try_series(text.as_bytes(), GEOMETRY, &format!("file: lab.csv, {keys}")) {
        Ok(read) => (Some(read.clone()), queries(&read)),
        Err(error) => (None, error.split_once("hint:").unwrap().1.to_owned()),
    }
}

fn offered(said: &str) -> Vec<&str> {
    said.split('`').skip(1).step_by(2).filter(|code| code.contains(": ")).collect()
}

fn survivors(read: &Specimens) -> usize {
    read.all.iter().filter(|one| one.censored).count()
}

#[test]
fn every_key_that_a_warning_offers_settles_it() {
    for (heading, cells, meaning) in
        THAT_MATTER.into_iter().chain([("Lot, no. [1]: it's", "a: 1|b, 2", Meaning::Groups)])
    {
        let text = beside(heading, cells);
        let (_, said) = attempt(&text, "");
        assert!(!offered(&said).is_empty(), "{said}");
        for keys in offered(&said) {
            let (read, left) = attempt(&text, keys);
            // A heading that does not say what a yes means stays in doubt under `censored`.
            let is_settled = left.is_empty() || (keys.starts_with("censored") && left.contains("`broke: "));
            assert!(read.is_some() && is_settled, "{heading}, {keys}: {left}");
            assert!(meaning != Meaning::Outcomes || !keys.starts_with("where"), "{said}");
        }
    }
}

#[test]
fn the_first_hint_about_outcomes_leads_to_the_true_survivors() {
    for (heading, cells, keys) in [
        ("event", "1|1|0", ""),
        ("event", "1|1|0", "censored: event"),
        ("Ausfall", "ja|ja|nein", "censored: Ausfall"),
        ("Suspended", "N|N|Y", "broke: Suspended"),
        ("delta", "1|1|0", "censored: delta"),
        ("End", "Break detected|Break detected|Load limit", ""),
        ("Broken", "yes|yes|no", "where: {Broken: yes}"),
        ("State", "F|F|run-out", ""),
        ("Status", "failed|failed|survived", "where: {Status: failed}"),
    ] {
        let text = beside(heading, cells);
        let (_, said) = attempt(&text, keys);
        let (read, left) = attempt(&text, offered(&said).first().unwrap_or_else(|| panic!("{heading}: {said}")));
        assert_eq!((read.as_ref().map(survivors), &left[..]), (Some(4), ""), "{heading}: {said}");
    }
}

#[test]
fn every_key_that_a_refusal_offers_lets_the_file_be_read() {
    let even: String = (1..=20).map(|step| format!("{}\n", 20 * step)).collect();
    for text in [
        "strength_psi\n8,051\n9,120\n8,870\n",
        "Strength,MPa\n55,51\n61,99\n62,45\n",
        "strength\n55.5\n61.2\n62.4\n",
        "id,strength_MPa\n1,55.5\n2,\n3,62.4\n4,63\n",
        "id,strength_MPa\n1,55.5\n2,61\n3,62.4\n4,63\nNominal,70\n",
        "Count,Strength (MPa)\n1,301\n2,288\n3,330\n4,275\n5,312\n",
        "Strength (MPa)\n300.5 310.5\n280.5 330.5\n320.5 290.5\n",
        &format!("Strength (MPa)\n{even}"),
        "No,Load (N)\n1,201\n2,188\n3,230\nNo,Load (lbf)\n4,45\n5,51\n6,48\n",
        "Lot A\nNo,Load (N)\n1,201\n2,188\n3,230\n\nLot B\nNo,Load (N)\n4,245\n5,251\n6,248\n",
    ] {
        let (read, said) = attempt(text, "");
        assert!(!text.contains("Load") || said.contains("`last_row: "), "{said}");
        assert!(read.is_none() && !offered(&said).is_empty(), "{text}: {said}");
        assert!(offered(&said).into_iter().any(|keys| attempt(text, keys).0.is_some()), "{text}: {said}");
    }
    let (_, said) = attempt(&curve(100.0, 20), "");
    assert!(said.contains("write `curves` in place of `file`"));
    assert_eq!(try_series(curve(100.0, 20).as_bytes(), GEOMETRY, "curves: lab.csv").unwrap().all[0].load, Some(100.0));
}

#[test]
fn an_empty_first_value_is_refused_as_that_and_not_as_missing_headings() {
    let (read, said) = attempt("lot,strength (MPa)\nA,\nA,61\nA,64\nA,70\n", "group: lot");
    assert!(read.is_none() && said.contains("row: 2"), "{said}");
}
