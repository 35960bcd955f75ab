import type { Dropped } from '../common/messages';

const ORDERS = `date,shop,item,total,note
2025-03-03,Harbour Deli,Rye loaf,45.60,
2025-03-03,Corner Café,Croissant,52.00,before 7 am
2025-03-04,Hill School,Seed roll,72.00,"sliced, in paper bags"
2025-03-04,Corner Café,Layer cake,38.00,"write "Ten years" on top"
2025-03-05,Harbour Deli,Baguette,47.50,
2025-03-05,Station Kiosk,Pretzel,54.00,side door
2025-03-06,Corner CafÃ©,Croissant,52.00,
2025-03-06,Hill School,Apple tart,66.00,no nuts
2025-03-07,Mill Hotel,Rye loaf,68.40,
2025-03-07,Mill Hotel,Brioche, glazed,57.60,buffet
2025-03-08,Station Kiosk,Pretzel,54.00,
2025-03-10,Harbour Deli,Baguette,47.50,ring twice
2025-03-10,Corner Café,Éclair,44.00,
11/03/2025,Hill School,Seed roll,72.00,
2025-03-11,Mill Hotel,Croissant,104.00,"half plain, half butter"
2025-03-12,Station Kiosk,Apple tart,33.00,
2025-03-12,Harbour Deli,Rye loaf,45.60,
2025-03-13,Corner Café,Brioche,24.00,
2025-03-13,Mill Hotel,Baguette,57.00,back entrance
2025-03-14,Hill School,Pretzel,81.00,sports day
`;

/** The orders of a made-up bakery, with some typical faults. */
export const SAMPLE: Dropped<Blob> = { path: 'bakery-orders.csv', content: new Blob([ORDERS]) };
