use lcd_backpack::Module;
use lcd_backpack_bench::Bench;
use lcd_backpack_thermostat::Thermostat;

#[test]
fn two_detents_make_it_a_degree_warmer() {
    let mut bench = Bench::new(Module::LCD_16X2, Thermostat::INITIAL);
    bench.click().click().turn(2).click();
    bench.assert_shows(&[">Target  22.0°C", " Eco        Off↓"]);
}
