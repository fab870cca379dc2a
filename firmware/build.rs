fn main() {
    chips_codegen::build("shapes.yaml");
}
