fn main() {
    for description in ["shapes.yaml", "wire.yaml", "../catalog/lis3dh.yaml"] {
        chips_codegen::build(description);
    }
    chips_codegen::Builder::new("cached.yaml").cache().fake().build();
}
