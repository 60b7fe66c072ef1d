use doorlog_domain::{
    policy::{Names, Policy},
    values::{Email, Identifier, Phone, Username, text},
};
use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};

#[test]
fn a_phone_is_one_number_by_its_countrys_rules() {
    for (typed, number) in [
        ("+44 (0)7400 123456", "+447400123456"),
        ("0044 7400-123456", "+447400123456"),
        ("+44 07400 123456", "+447400123456"),
        ("+49 (0)30 / 123456", "+4930123456"),
        ("+39 06 6988 1234", "+390669881234"),
        ("+39 (0)6 6988 1234", "+390669881234"),
        ("+7 812 123-45-67", "+78121234567"),
        ("+7 800 555-35-35", "+78005553535"),
        ("+1 (415) 555.2671", "+14155552671"),
        ("+1 415\u{2010}555\u{202f}2672", "+14155552672"),
        ("\u{200e}＋１ ４１５\u{2212}５５５\u{2009}２６７２", "+14155552672"),
        ("+۹۸ ۹۱۲ ۳۴۵ ۶۷۸۹", "+989123456789"),
        ("(+44) 7400 123456", "+447400123456"),
        ("tel:+44-7400-123456", "+447400123456"),
        ("+1234567890", "+1234567890"),
        ("+999123456789012", "+999123456789012"),
    ] {
        assert_eq!(Phone::parse(typed).map(String::from).as_deref(), Ok(number), "{typed}");
    }
    for bad in ["07400 123456", "+0123456789", "+12345", "+9991234567890123", "+1 800 FLOWERS", "++447400123456"] {
        assert!(Phone::parse(bad).is_err(), "{bad}");
    }
}

#[test]
fn what_is_no_address_is_refused() {
    let long = format!("{}@example.com", "a".repeat(65));
    for bad in [
        "ann",
        "ann@",
        "@example.com",
        "a b@example.com",
        "a..b@example.com",
        "a@b@example.com",
        "ann@example",
        "ann@-x.com",
        "ann@example..com",
    ] {
        assert!(Email::parse(bad).is_err(), "{bad}");
    }
    for bad in [
        "Ann <ann@example.com>",
        "ann@example.com\r\nBcc: eve@example.com",
        "ann@example.com, eve@example.com",
        "ann@example.com.",
        &long,
    ] {
        assert!(Email::parse(bad).is_err(), "{bad}");
    }
}

#[test]
fn spellings_of_one_identifier_have_one_claim() {
    for (one, other) in [
        ("Ann@Example.COM", "\"ann\"@example.com"),
        ("é@bücher.example", "E\u{301}@XN--BCHER-KVA.example"),
        ("Ann", "ａｎｎ"),
    ] {
        assert_eq!(Identifier::parse(one).unwrap().claim(), Identifier::parse(other).unwrap().claim());
    }
}

#[test]
fn a_pasted_code_keeps_its_zeros() {
    assert_eq!(text::code(" 004 217 ").as_deref(), Ok("004217"));
    assert!(text::code("4217").is_err());
}

#[test]
fn letters_only_means_letters_of_any_script() {
    let names = Names { min_length: 2, letters_only: true };
    for name in ["Олена", "李明", "Nguye\u{302}\u{303}n", "O\u{2019}Neil-Smith", "प्रिया", "علی\u{200c}رضا"]
    {
        assert_eq!(names.parse("Name", name).as_deref(), Ok(name));
    }
    assert!(["R2D2", "<b>", "--", "A", "Ann\nLee"].iter().all(|bad| names.parse("Name", bad).is_err()));
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 500, ..Config::default() })]

    #[test]
    fn no_text_panics_a_checker_or_passes_as_two_kinds(typed in prop_oneof![".{0,20}", "[+0]0?[0-9() -]{5,20}", "[a-z\"\\\\.é]{0,5}@[a-z.ü-]{0,8}"]) {
        let kinds = [Email::parse(&typed).is_ok(), Phone::parse(&typed).is_ok(), Username::parse(&typed).is_ok()];
        prop_assert_eq!(kinds.iter().filter(|is| **is).count(), usize::from(Identifier::parse(&typed).is_some()));
        prop_assert!(Policy::default().new_password(&typed).is_err() || !typed.is_empty());
    }

    #[test]
    fn a_stored_phone_parses_to_itself(typed in "\\+[1-9][0-9]{6,14}") {
        let stored = Phone::parse(&typed).unwrap();
        prop_assert_eq!(Phone::parse(stored.as_str()), Ok(stored));
    }
}

#[test]
fn a_password_of_many_symbols_is_judged_like_any_other() {
    let policy = Policy::default();
    assert!(policy.new_password(&"4@8({[<3691!|70$5+%2".repeat(12)).is_ok());
    assert!(policy.new_password(&format!("{}plum tree at dusk", "a".repeat(99))).is_ok());
    assert!(policy.new_password("!@#$%^&*()").is_err() && policy.new_password(&"a".repeat(99)).is_err());
}
