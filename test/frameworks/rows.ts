const row = (city: string, product: string, sales: number, lat: number, lon: number) => ({
  city,
  product,
  sales,
  lat,
  lon,
});

export const ROWS = [
  row("Oslo", "Fan", 10, 59.9, 10.8),
  row("Oslo", "Lamp", 20, 59.9, 10.8),
  row("Lima", "Fan", 40, -12, -77),
];

export const MORE_ROWS = [...ROWS, row("Pune", "Lamp", 80, 18.5, 73.9)];

export const CITIES = ["Oslo", "Lima", "Pune"];
