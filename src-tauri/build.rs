fn main() {
    // The interface is compiled into the binary.
    println!("cargo:rerun-if-changed=../ui/dist");
    tauri_build::build();
}
