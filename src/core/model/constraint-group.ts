/** The groups of column constraints. The built-in rule of the same name reports each group. */
export type ConstraintGroup = 'required' | 'type' | 'enum' | 'pattern' | 'range' | 'length';
