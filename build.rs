//! These folders are compiled into the binary, which cargo cannot see by itself.

fn main() {
    for folder in ["assets", "locales", "presets", "templates"] {
        println!("cargo::rerun-if-changed={folder}");
    }
}
