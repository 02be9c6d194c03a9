MEMORY {
    /* The last 4K hold the settings. */
    FLASH : ORIGIN = 0x08000000, LENGTH = 64K - 4K
    RAM   : ORIGIN = 0x20000000, LENGTH = 20K
}
