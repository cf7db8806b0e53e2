import { ARRAY_ARGUMENTS } from "../../compiler/schedule.ts";
import { type Definition, I32, OP, signed, simd, unsigned, V128 } from "./encoding.ts";

export const WASM_LANES = 2;
export const VECTOR_BYTES = 8 * WASM_LANES;

// The parameters, in the order of `RowKernel`; then the integer locals; then the vector ones.
export const UNIFORMS = 0, CELL = 1, END = 2, FIRST_ARRAY = 3;
const PARAMETERS = FIRST_ARRAY + ARRAY_ARGUMENTS;
export const BATCH_START = PARAMETERS, BATCH_END = PARAMETERS + 1, CARRIED = PARAMETERS + 2;
const FIRST_VECTOR = PARAMETERS + 3;

/** The instructions and locals of one kernel, as they are written. */
export class Code {
  readonly #bytes: number[] = [];
  readonly #vectors = new Map<unknown, number>();

  put(...bytes: number[]): void {
    this.#bytes.push(...bytes);
  }

  /** The vector local that belongs to `key`. */
  local(key: unknown): number {
    if (!this.#vectors.has(key)) this.#vectors.set(key, FIRST_VECTOR + this.#vectors.size);
    return this.#vectors.get(key)!;
  }

  get(local: number): void {
    this.put(OP.get, ...unsigned(local));
  }

  set(local: number): void {
    this.put(OP.set, ...unsigned(local));
  }

  update(local: number, change: () => void): void {
    this.get(local);
    change();
    this.set(local);
  }

  integer(value: number, ...then: number[]): void {
    this.put(OP.i32Const, ...signed(value), ...then);
  }

  access(instruction: "load" | "loadSplat" | "store", offset: number): void {
    this.put(...simd(instruction), 3, ...unsigned(offset));
  }

  load(pointer: number, offset: number): void {
    this.get(pointer);
    if (offset < 0) this.integer(offset, OP.i32Add);
    this.access("load", Math.max(offset, 0));
  }

  finish(name: string): Definition {
    return {
      name,
      parameters: new Array<number>(PARAMETERS).fill(I32),
      results: [],
      locals: [[FIRST_VECTOR - PARAMETERS, I32], [this.#vectors.size, V128]],
      code: this.#bytes,
    };
  }
}
