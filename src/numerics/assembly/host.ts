/** Called between blocks of work; the host throws from it to cancel. */
export declare function checkpoint(): void;
