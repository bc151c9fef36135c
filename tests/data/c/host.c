/* Each read on standard input is two bytes of length, low first, and then its symbols. */
#include <stdio.h>
#include <stdlib.h>

#include "track.h"
#include "track.h" /* twice, which must do no harm */

int main(void)
{
    for (int low; (low = getchar()) != EOF;) {
        unsigned length = (unsigned)(low + 256 * getchar());
        uint8_t *read = (uint8_t *)malloc(length); /* no spare byte, so that an overrun shows */
        track_position position = 77;
        if (fread(read, 1, length, stdin) != length)
            return 1;
        int direction = track_locate(read, length, &position);
        printf("%d %llu\n", direction, (unsigned long long)position);
        free(read);
    }
    return 0;
}
