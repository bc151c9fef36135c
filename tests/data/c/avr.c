/* For an ATmega. Prints, for each read in reads.h: direction, position, cycles and stack. */
#include <avr/interrupt.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>
#include <stdint.h>

#include "reads.h"

int decode(const uint8_t *read, unsigned length, uint64_t *position);

enum { PAINT = 0xA5 };
extern uint8_t __heap_start;
static volatile uint16_t overflows;

ISR(TIMER1_OVF_vect) { overflows++; }

static void put(char letter)
{
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = letter;
}

static void print(uint64_t number)
{
    if (number >= 10)
        print(number / 10);
    put('0' + number % 10);
}

int main(void)
{
    static uint8_t read[LENGTH];
    UCSR0B = _BV(TXEN0);
    TIMSK1 = _BV(TOIE1);
    for (unsigned k = 0; k < COUNT; k++) {
        uint8_t *top = (uint8_t *)SP, *deepest = &__heap_start;
        uint64_t position = 77;
        memcpy_P(read, reads[k], LENGTH);
        for (volatile uint8_t *p = deepest; p < top; p++)
            *p = PAINT;
        overflows = TCNT1 = 0;
        sei();
        TCCR1B = _BV(CS10);
        int direction = decode(read, LENGTH, &position);
        cli();
        uint16_t ticks = TCNT1;
        uint32_t laps = overflows + (bit_is_set(TIFR1, TOV1) && ticks < 0x8000);
        TCCR1B = 0;
        TIFR1 = _BV(TOV1);
        while (*deepest == PAINT)
            deepest++;
        uint64_t figures[] = {direction + 1, position, laps << 16 | ticks, top - deepest};
        for (unsigned i = 0; i < 4; i++) {
            put(i ? ' ' : '=');
            print(figures[i]);
        }
        put('\n');
    }
    sleep_mode(); /* with interrupts off, this ends the simulation */
}
