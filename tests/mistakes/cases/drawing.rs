use lcd_backpack::{Frame, Screen};
use lcd_backpack_sim::{Delay, I2cPort};

fn no_semicolon(screen: &mut Screen<I2cPort, Delay>) {
    screen.draw(|f| f.row(0).write("Hello"));
}

fn float(frame: &Frame) {
    frame.row(0).print(21.5f32);
}

fn string(frame: &Frame, string: String) {
    frame.row(0).print(&string);
}

fn main() {}
