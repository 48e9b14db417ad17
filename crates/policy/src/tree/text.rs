//! The formats that other phylogenetic tools read.

use super::Tree;
use alloc::{format, string::String, string::ToString};

impl Tree {
    /// The tree in Newick format, on one line, with branch lengths in generations.
    ///
    /// ```
    /// let tree = dripstone::Tree::new(vec![Some(2), Some(2), None], vec![9, 7, 4])?;
    /// assert_eq!(tree.with_labels(["a", "b's (twin)"])?.to_newick(), "(a:5,'b''s (twin)':3);\n");
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn to_newick(&self) -> String {
        let mut text = String::new();
        for &first in &self.preorder {
            let Some(label) = self.labels.get(first) else {
                text.push('(');
                continue;
            };
            text += &newick_label(label);
            // A leaf ends its own branch, and that of each ancestor whose last leaf it is.
            let mut node = first;
            while let Some(parent) = self.parents[node] {
                text += &format!(":{}", self.ranks[node] - self.ranks[parent]);
                if self.rows[node].end < self.rows[parent].end {
                    text.push(',');
                    break;
                }
                text.push(')');
                node = parent;
            }
        }
        text + ";\n"
    }

    /// The tree as a table in the ALife phylogeny standard, with a row for each node.
    ///
    /// The leaves come last, since some of hstrat's tools misread a table in which a child precedes its parent.
    /// A label that a spreadsheet would run as a formula gets an apostrophe in front.
    ///
    /// ```
    /// let tree = dripstone::Tree::new(vec![Some(2), Some(2), None], vec![9, 7, 4])?;
    /// let csv = tree.with_labels(["a", "b, c"])?.to_csv();
    /// assert!(csv.lines().eq(["id,ancestor_list,origin_time,taxon_label", "2,[none],4,", "0,[2],9,a", "1,[2],7,\"b, c\""]));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn to_csv(&self) -> String {
        let mut text = String::from("id,ancestor_list,origin_time,taxon_label\n");
        let inner = self.preorder.iter().copied().filter(|&node| node >= self.leaves());
        for node in inner.chain(0..self.leaves()) {
            let ancestor = self.parents[node].map_or("none".into(), |parent| parent.to_string());
            let label = self.labels.get(node).map(|label| csv_label(label)).unwrap_or_default();
            text += &format!("{node},[{ancestor}],{},{label}\n", self.ranks[node]);
        }
        text
    }
}

/// An underscore needs quotes too, since a bare one is read as a space.
fn newick_label(label: &str) -> String {
    let is_plain =
        !label.is_empty() && label.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'.');
    if is_plain { label.into() } else { quoted(label, '\'') }
}

fn csv_label(label: &str) -> String {
    let is_formula = label.starts_with(['=', '+', '-', '@', '\t', '\r']);
    let cell = if is_formula { format!("'{label}") } else { label.into() };
    if cell.contains([',', ';', '"', '\t', '\r', '\n']) { quoted(&cell, '"') } else { cell }
}

/// Both formats double a quote that stands within quotes.
fn quoted(text: &str, quote: char) -> String {
    let doubled = text.chars().flat_map(|c| core::iter::repeat_n(c, if c == quote { 2 } else { 1 }));
    [quote].into_iter().chain(doubled).chain([quote]).collect()
}
