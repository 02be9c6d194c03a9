MEMORY {
    /* The last 16K hold the settings. */
    FLASH : ORIGIN = 0x00000000, LENGTH = 1024K - 16K
    RAM   : ORIGIN = 0x20000000, LENGTH = 256K
}
