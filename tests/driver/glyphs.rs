//! Sharing eight slots.

use lcd_backpack::*;
use lcd_backpack_tests::Rig;

const ACCENTS: &str = "áéíóúàèìòùâêîôûčřšžě";

#[test]
fn past_eight_glyphs_the_rest_fall_back_and_are_counted() {
    let mut rig = Rig::sized(20, 2).naming(ACCENTS);
    rig.show(&format!("{ACCENTS}\n☃"))
        .assert_text(&["áéíóúàèìouaeioucrsze", "?"]);
    assert_eq!(rig.screen.fallbacks(), 13);
}

#[test]
fn a_glyph_that_has_a_slot_keeps_it() {
    let mut rig = Rig::sized(16, 2).naming(ACCENTS);
    rig.show("áéíóúàèì");
    let writes = rig.module.activity().glyph_writes();
    rig.show("č áéíóúàèì").assert_text(&["c áéíóúàèì"]);
    assert_eq!(rig.module.activity().glyph_writes(), writes);
    rig.show("č áéíóúàè").assert_text(&["č áéíóúàè"]);
    assert_eq!(rig.screen.fallbacks(), 0);
}

#[test]
fn replacing_every_glyph_never_changes_one_on_the_glass() {
    let mut rig = Rig::sized(16, 2).naming(ACCENTS);
    for text in ["áéíóúàèì", "òùâêîôûč", "řšžěáéòù", "áéíóúàèì"] {
        rig.show(text);
        rig.module.assert_shows(&[text]);
    }
    assert_eq!(rig.module.activity().torn_glyphs(), 0);
}

#[test]
fn a_frame_that_is_never_cleared_does_not_run_out_of_glyphs() {
    let mut rig = Rig::sized(16, 2);
    for row in 1..32 {
        rig.screen
            .frame()
            .area()
            .put_icon(Glyph::from_rows([row, 0, 0, 0, 0, 0, 0, 1]).or('?'));
        rig.screen.flush(0).unwrap();
        assert_eq!(rig.module.glass().dots(0, 0)[0], row);
    }
}
