mod paths;
mod values;
