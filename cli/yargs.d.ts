import 'yargs';

// yargs has had this since version 17.7, but its published types lack it.
declare module 'yargs' {
  interface Argv<T> {
    usageConfiguration(configuration: { 'hide-types': boolean }): Argv<T>;
  }
}
