export const PAGE_LENGTH = 20;
