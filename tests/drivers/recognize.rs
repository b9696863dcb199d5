// Prints 1 or 0 for each file, with the parser that pest made.
use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "touchstone.pest"]
struct Touchstone;

fn main() {
    for path in std::env::args().skip(1) {
        let text: String = std::fs::read(path).unwrap().into_iter().map(char::from).collect();
        println!("{}", Touchstone::parse(Rule::whole_file, &text).is_ok() as u8);
    }
}
