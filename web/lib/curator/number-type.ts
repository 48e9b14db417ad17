import { shown } from "../check.js";

export type NumberArray =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | BigInt64Array
  | BigUint64Array
  | Float32Array
  | Float64Array;

/** The constructor of a typed array. */
export interface NumberArrayType<A extends NumberArray = NumberArray> {
  new (length: number): A;
  readonly name: string;
}

const NAMES: Record<string, NumberArrayType> = {
  i8: Int8Array,
  u8: Uint8Array,
  i16: Int16Array,
  u16: Uint16Array,
  i32: Int32Array,
  u32: Uint32Array,
  i64: BigInt64Array,
  u64: BigUint64Array,
  f32: Float32Array,
  f64: Float64Array,
};

/** One sort of typed array: which values it takes, and how the saved formats spell them. */
export class NumberType {
  readonly array: NumberArrayType;
  private readonly probe: NumberArray;
  private readonly big: boolean;
  private readonly float: boolean;

  /** `name` is Rust's, as in the saved formats. */
  constructor(readonly name: string) {
    if (!Object.hasOwn(NAMES, name)) throw new RangeError(`saved curator: unknown value type ${shown(name)}`);
    this.array = NAMES[name]!;
    this.probe = new this.array(1);
    this.big = typeof this.probe[0] === "bigint";
    this.float = name.startsWith("f");
  }

  static of(array: NumberArrayType): NumberType {
    const name = Object.keys(NAMES).find((name) => typeof array === "function" && NAMES[name]!.name === array.name);
    if (name) return new NumberType(name);
    const known = Object.values(NAMES).map((type) => type.name);
    throw new TypeError(`the array type must be one of ${known.join(", ")}, got ${shown(array)}`);
  }

  /** Refuses a value that the array would change, other than by rounding it to a 32-bit float. */
  check(value: unknown): void {
    const sort = this.big ? "bigint" : "number";
    if (typeof value !== sort) throw new TypeError(`a value kept in a ${this.array.name} must be a ${sort}, got ${shown(value)}`);
    this.probe[0] = value as number;
    const stored = this.probe[0];
    if (this.float ? Number.isFinite(stored) !== Number.isFinite(value) : stored !== value) {
      throw new RangeError(`a ${this.array.name} cannot hold ${shown(value)}; use a wider array type`);
    }
  }

  /** What JSON has no number for becomes a string. */
  toJSON(value: unknown): unknown {
    return Object.is(value, -0) ? "-0" : Number.isFinite(value) ? value : String(value);
  }

  fromJSON(saved: unknown): unknown {
    const spelled = typeof saved === "string" && (this.big ? /^-?\d{1,20}$/ : /^(NaN|-?Infinity|-0)$/).test(saved);
    const value = spelled ? (this.big ? BigInt : Number)(saved) : saved;
    this.check(value);
    return value;
  }
}
