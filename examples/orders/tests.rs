use super::*;

fn output(arguments: &[&str]) -> Result<String, String> {
    let mut out = Vec::new();
    run(arguments.iter().map(Into::into), &mut out).map_err(|error| error.to_string())?;
    Ok(String::from_utf8(out).unwrap())
}

fn output_for(name: &str, content: &str, options: &[&str]) -> Result<String, String> {
    let path = std::env::temp_dir().join(format!("pipewright-{}-{name}", std::process::id()));
    std::fs::write(&path, content).unwrap();
    let output = output(&[&[path.to_str().unwrap()], options].concat());
    std::fs::remove_file(path).unwrap();
    output
}

#[test]
fn the_sample_shows_its_faults_and_totals() {
    let expected = "\
orders.csv, line 6: email: must be an email address
orders.csv, line 6: quantity: must be at least 1
orders.csv, line 8: quantity: must be an integer
orders.csv, line 11: customer: must have at least 1 character
orders.csv, line 11: unit_price: must be at least 0
orders.csv, line 13: has 5 cells, but the header has 6

Orders: 10 accepted, 4 rejected

Top customers
  Fjord Freight                 2499.80
  Bolt, Nut & Co                 546.00
  Café Meridian                  460.50
  Kiln Works                     288.00
  Harbour Supplies               234.00

Revenue per city
  Oslo                          2625.80
  Leeds                          615.00
  Zürich                         460.50
  Lisbon                         368.55
  Kraków                         288.00
";
    assert_eq!(output(&[]).unwrap(), expected);
}

#[test]
fn every_format_gives_the_same_totals() {
    let json =
        r#"{"order_id":1,"customer":"Shop 1","email":"a@example.com","city":"Oslo","quantity":1000,"unit_price":1.5}"#;
    let table = "Order ID;Customer;E-mail;City;Quantity;Unit Price\n1;Shop 1;a@example.com;Oslo;1.000;1,5\n";
    let expected = output_for("a.jsonl", json, &[]).unwrap();
    assert!(expected.contains("1500.00"), "{expected}");
    assert_eq!(output_for("a.json", &format!("[{json}]"), &[]).unwrap(), expected);
    assert_eq!(output_for("a.tsv", &table.replace(';', "\t"), &["--decimal-comma"]).unwrap(), expected);
    assert!(output_for("a.csv", table, &[]).unwrap_err().ends_with("has no valid orders"));
}

#[test]
fn a_file_that_cannot_be_imported_is_one_plain_message() {
    assert!(output(&["no-such-file.csv"]).unwrap_err().starts_with("cannot read no-such-file.csv: "));
    assert!(output(&["."]).unwrap_err().starts_with("cannot read .: "));
    let lacking = output_for("b.csv", "order_id,customer,email,city,quantity\n", &[]).unwrap_err();
    assert!(lacking.ends_with("b.csv\n  unit_price: is required, but the header has no such column"), "{lacking}");
    assert!(output(&["--fast"]).unwrap_err().contains("usage:"));
}

#[test]
fn a_workbook_gives_the_totals_of_the_sample() {
    let workbook = concat!(env!("CARGO_MANIFEST_DIR"), "/orders/orders.xlsx");
    let totals = |output: String| output.split_once("\nOrders:").unwrap().1.to_owned();
    assert_eq!(totals(output(&[workbook]).unwrap()), totals(output(&[]).unwrap()));
    assert!(output(&[workbook, "--sheet", "May"]).unwrap_err().ends_with("its sheets are: Orders"));
}

#[test]
fn flags_settle_what_a_file_leaves_open() {
    let table = "# no header\n1:\"Shop\\: 1:a@example.com:Oslo:2:50%\n";
    let columns = "order_id,customer,email,city,quantity,unit_price,note";
    let flags = format!(
        "--comment # --separator : --quote none --escape \\ --percent-as-fraction --short-rows --columns {columns}"
    );
    let output = output_for("c.csv", table, &flags.split(' ').collect::<Vec<_>>()).unwrap();
    assert!(output.contains("\"Shop: 1") && output.contains("1.00"), "{output}");
    assert_eq!(
        output_for("d.csv", table, &["--separator", "::"]).unwrap_err(),
        "--separator takes one ASCII character"
    );
}

#[test]
fn progress_rises_and_is_cleared() {
    let (mut terminal, mut half) = (Vec::new(), [0; 4]);
    let mut reader = Progress::new(&b"12345678"[..], 8, &mut terminal);
    (0..2).for_each(|_| io::Read::read_exact(&mut reader, &mut half).unwrap());
    assert_eq!(String::from_utf8(terminal).unwrap(), "reading 50%\r            \r");
}
