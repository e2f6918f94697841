trigger: nigthly
cache:
  days: 0
steps:
  - cargo build
  - run: cargo test
    timout: 600
  - upload: target/report.html
