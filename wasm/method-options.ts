/** The core declares the options. In the published types the build lists them here. */
export type MethodOptions = Record<string, unknown>;
