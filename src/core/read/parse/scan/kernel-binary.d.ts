// The build compiles kernel-binary.js from assembly/.
export declare const KERNEL_BASE64: string;
