//! Reads one figure's JSON from each line of stdin, and prints its SVG.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for line in std::io::stdin().lines() {
        print!("{}", dripstone_plot::Figure::from_json(&line?)?.compose()?.to_svg());
    }
    Ok(())
}
