//! Configuration from several files and the environment.

use crate::support::faults;
use pipewright::{files::Layers, prelude::*};
use std::{collections::BTreeMap, env, fs, path::PathBuf, process::Command};

fn file(name: &str, text: &str) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, text).unwrap();
    path
}

fn shown(errors: Errors) -> String {
    errors.to_string().replace(env!("CARGO_TARGET_TMPDIR"), "").replace("(/", "(").replace("(\\", "(")
}

/// Setting a variable is unsafe, so the test runs again in a process that has them. True in that process.
fn has_variables(test: &str, variables: &[(&str, &str)]) -> bool {
    if env::var_os(variables[0].0).is_some() {
        return true;
    }
    let output = Command::new(env::current_exe().unwrap())
        .args(["--exact", test])
        .envs(variables.iter().copied())
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    assert!(printed.contains("1 passed"), "{printed}");
    false
}

#[derive(Debug, PartialEq, Schema)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Database {
    #[serde(alias = "address")]
    url: String,
    #[rules(default = 8, map(it * 2), max = 100)]
    pool_size: u8,
}

#[derive(Debug, PartialEq, Schema)]
#[serde(tag = "kind", rename_all = "lowercase", deny_unknown_fields)]
enum Storage {
    Disk { path: String, size: u8 },
    Memory { size: Option<u8> },
}

#[derive(Debug, PartialEq, Schema)]
enum Log {
    File { path: String },
    Socket { port: u16 },
}

#[derive(Debug, PartialEq, Schema)]
#[serde(untagged)]
enum Tag {
    Number(u8),
    Text(String),
}

#[derive(Debug, PartialEq, Schema)]
struct Config {
    port: u16,
    db: Database,
    #[rules(default)]
    hosts: Vec<String>,
    #[rules(default)]
    replicas: Vec<Database>,
    #[rules(default)]
    limits: BTreeMap<String, u8>,
    storage: Option<Storage>,
    log: Option<Log>,
    tag: Option<Tag>,
    #[rules(coerce)]
    loose: Option<BTreeMap<String, u8>>,
}

const BASE: &str = r#"port = 80
hosts = ["a", "b"]
limits = { Uploads = 1, b = 2 }
storage = { kind = "disk", path = "/", size = 1 }
log.File.path = "log"
tag = "7"
loose = { a = "1" }
replicas = [{ url = "r" }, { url = "s" }]
[db]
address = "base"
pool-size = 3
"#;

#[test]
fn later_files_win_field_by_field() {
    let later = r#"{"db": {"url": "later"}, "hosts": ["c"], "limits": {"b": 3}, "storage": {"size": 2}, "log": {"Socket": {"port": 1}}, "tag": null}"#;
    let layers =
        Layers::new().file(file("wins.toml", BASE)).optional_file("absent.toml").file(file("wins.json", later));
    let config: Config = layers.read().unwrap();
    assert_eq!((config.port, config.db), (80, Database { url: "later".into(), pool_size: 6 }));
    assert_eq!((config.hosts, config.limits), (vec!["c".to_owned()], [("Uploads".into(), 1), ("b".into(), 3)].into()));
    assert_eq!(
        (config.storage, config.log),
        (Some(Storage::Disk { path: "/".into(), size: 2 }), Some(Log::Socket { port: 1 }))
    );
    assert_eq!(config.tag, None);
    let config: Config =
        layers.file(file("variant.toml", "storage.kind = 'memory'")).file(file("empty.toml", "")).read().unwrap();
    assert_eq!(config.storage, Some(Storage::Memory { size: None }));
}

#[test]
fn each_error_names_the_file_of_its_value() {
    let first = file("first.toml", "port = 'replaced'\n[db]\npool-size = 70\n");
    let second = file("second.json", "{\"port\": 1,\n \"hosts\": [1], \"hosts\": []}");
    let errors = Layers::new().file(&first).file(&second).read::<Config>().unwrap_err();
    assert_eq!(
        shown(errors.clone()),
        "db.url: is required (first.toml:2:1)\ndb.pool-size: must be at most 100 (first.toml:3:13)\n\
         hosts[0]: must be text (second.json:2:12)\nhosts: is given more than once (second.json:2:25)"
    );
    let report = errors.report("first.toml", &fs::read_to_string(&first).unwrap());
    assert_eq!(report.matches("-->").count(), 2, "{report}");
    let broken = Layers::new()
        .file("absent.toml")
        .file(file("broken.json", "{\n\"port\" 1}"))
        .optional_file(env!("CARGO_TARGET_TMPDIR"));
    assert_eq!(faults(broken.read::<Config>()), [":io", ":syntax", ":io"]);
    assert!(shown(broken.read::<Config>().unwrap_err()).contains("(broken.json:2:8)"));
    assert_eq!(faults(Layers::new().read::<Config>()), ["port:required", "db:required"]);
}

#[test]
fn only_the_environment_is_coerced() {
    let variables = [
        ("GOOD_PORT", "8080"),
        ("GOOD_DB__POOL_SIZE", "4"),
        ("GOOD_LIMITS__UPLOADS", "9"),
        ("GOOD_HOSTS__1", "007"),
        ("GOOD_REPLICAS__1__POOL_SIZE", "1"),
        ("GOOD_STORAGE__SIZE", "5"),
        ("LONE_HOSTS", "x"),
    ];
    if has_variables("layers::only_the_environment_is_coerced", &variables) {
        let layers = Layers::new().file(file("coerced.toml", BASE)).env("GOOD");
        let config: Config = layers.read().unwrap();
        assert_eq!(
            (config.port, config.db.pool_size, config.limits["Uploads"], config.replicas[1].pool_size),
            (8080, 8, 9, 2)
        );
        assert_eq!((config.hosts, config.tag), (vec!["a".to_owned(), "007".into()], Some(Tag::Text("7".into()))));
        assert_eq!(config.storage, Some(Storage::Disk { path: "/".into(), size: 5 }));
        assert_eq!(layers.clone().env("LONE").read::<Config>().unwrap().hosts, ["x"]);
        assert_eq!(faults(layers.file(file("strict.toml", "port = '1'")).read::<Config>()), ["port:type"]);
    }
}

#[test]
fn each_error_names_the_variable_of_its_value() {
    if has_variables("layers::each_error_names_the_variable_of_its_value", &[("BAD_PORT", "x"), ("ODD_DB__URI", "a")]) {
        assert_eq!(
            shown(Layers::new().env("BAD").read::<Config>().unwrap_err()),
            "db.url: is required (environment variable BAD_DB__URL)\nport: must be an integer (environment variable BAD_PORT)"
        );
        let errors = Layers::new().file(file("odd.toml", BASE)).env("ODD").read::<Config>().unwrap_err();
        assert_eq!(
            shown(errors),
            "db.uri: is not a known field; did you mean \"url\"? (environment variable ODD_DB__URI)"
        );
    }
}

#[test]
fn each_format_keeps_its_own_spellings() {
    #[derive(Debug, PartialEq, Schema)]
    struct Mixed {
        version: String,
        is_open: bool,
        log: Log,
        db: Database,
        ports: Vec<u16>,
        names: Vec<String>,
        #[rules(split)]
        words: Vec<String>,
    }
    let variables = [
        ("MIXED_PORTS", "80,443"),
        ("MIXED_NAMES", r#"["a", "b"]"#),
        ("MIXED_WORDS", "c, d"),
        ("MIXED_LOG__FILE__PATH", "b"),
        ("WRONG_NAMES", "[[]]"),
        ("WRONG_PORTS", "1,x"),
    ];
    if has_variables("layers::each_format_keeps_its_own_spellings", &variables) {
        let yaml = file("mixed.yaml", "version: 3.10\nis_open: yes\nlog: !File {path: a}\ndb:\n  # url: b\n");
        let layers =
            Layers::new().file(file("mixed.jsonc", "{\"db\": {\"url\": \"a\",} // first\n}")).file(yaml).env("MIXED");
        let mixed: Mixed = layers.read().unwrap();
        assert_eq!(
            (&*mixed.version, mixed.is_open, mixed.log, &*mixed.db.url),
            ("3.10", true, Log::File { path: "b".into() }, "a")
        );
        assert_eq!(
            (mixed.ports, mixed.names.join("+"), mixed.words.join("+")),
            (vec![80, 443], "a+b".into(), "c+d".into())
        );
        let errors = layers
            .file(file("wrong.json", r#"{"is_open": "yes"}"#))
            .file(file("wrong.yml", "\ndb: {pool-size: x}"))
            .env("WRONG")
            .read::<Mixed>()
            .unwrap_err();
        assert_eq!(
            shown(errors),
            "is_open: must be true or false (wrong.json:1:13)\ndb.pool-size: must be an integer (wrong.yml:2:17)\n\
             names[0]: must be text (environment variable WRONG_NAMES)\nports[1]: must be an integer (environment variable WRONG_PORTS)"
        );
    }
}

#[test]
fn an_untagged_variant_is_named_by_its_keys() {
    #[derive(Debug, PartialEq, Schema)]
    #[serde(untagged)]
    enum Source {
        Path { path: String },
        Git { git: String, branch: Option<String> },
    }
    let layers = Layers::new().file(file("path.toml", "path = 'p'")).file(file("git.toml", "git = 'g'"));
    let read = layers.file(file("branch.toml", "branch = 'b'")).read();
    assert_eq!(read, Ok(Source::Git { git: "g".into(), branch: Some("b".into()) }));
}

#[test]
fn a_variable_changes_one_item_of_an_earlier_variables_list() {
    if has_variables(
        "layers::a_variable_changes_one_item_of_an_earlier_variables_list",
        &[("WHOLE_A", "1,2,3"), ("ITEM_A__1", "9")],
    ) {
        let read: BTreeMap<String, Vec<u8>> = Layers::new().env("WHOLE").env("ITEM").read().unwrap();
        assert_eq!(read["a"], [1, 9, 3]);
    }
}
