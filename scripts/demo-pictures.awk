# SPDX-License-Identifier: MIT
# The demo's pictures, as raw gray8 or xrgb8888 pixels: LC_ALL=C awk -v picture=NAME -f demo-pictures.awk

function abs(v) { return v < 0 ? -v : v }
function floor(v) { return int(v + 4096) - 4096 }
function zigzag(v) { return abs(v - floor(v) - 0.5) * 2 }
function within(x, y, radius) { return x * x + y * y < radius * radius }

function fir(x, y, top) {
	y -= top
	return y >= 0 && abs(x) <= y * 0.17 + y % 5 * 0.55
}

# 128x64: mountains under the moon.
function night(x, y,    ridge, facing, snow) {
	if (fir(x - 9, y, 35) || fir(x - 21, y, 43) || fir(x - 107, y, 44) || fir(x - 119, y, 37))
		return 0
	if (y > 53 + 2.5 * sin(x / 14))
		return 1
	ridge = 12 + 17 * zigzag(x / 47 + 0.3) + 3 * zigzag(x / 11) + abs(x - 55) / 6
	if (y >= ridge) {
		facing = (x + 2.5 * sin(y / 2.2) + (y - 20) / 3) / 47 + 0.3
		snow = y < ridge + 7 + 5 * zigzag(x / 7)
		if (y < ridge + 1)
			return 1
		if (facing - floor(facing) < 0.5)
			return snow || (x + y) % 2
		return snow ? (x + y) % 2 : x % 2 && y % 2
	}
	if (within(x - 108, y - 10, 7.5))
		return !within(x - 112, y - 8, 6.5)
	return y < ridge - 3 && (x * x * 31 + y * y * 17 + x * y * 7 + x) % 151 == 0
}

function signal(x) { return 35 + 13 * sin(x / 11 + 0.6) + 6 * sin(x / 4.3) - x / 14 }

# 128x64: a curve over a shaded area.
function chart(x, y,    from, to) {
	if (x < 3 || y > 60)
		return (x > 0 && x < 3 && y % 10 == 0 && y) || (y > 60 && y < 63 && x % 10 == 3)
	if (x == 3 || y == 60)
		return y > 1
	from = signal(x - 0.5)
	to = signal(x + 0.5)
	if (abs(y - (from + to) / 2) <= abs(to - from) / 2 + 0.9)
		return 1
	return y > to ? (x + y) % 4 == 0 : y % 10 == 0 && y && x % 5 == 3
}

# Of a colour and the grey that stands for it, what `channel` is drawing.
function tint(grey, red, green, blue) {
	return channel == "" ? grey : channel == 0 ? blue : channel == 1 ? green : red
}

# What a ray from (0, 0, 0) or from the ball sees of the chequered floor, its shadow, and the sky.
function scenery(ox, oy, oz, dx, dy, dz,    t, x, z, tile, haze, horizon) {
	horizon = tint(0.95, 1, 0.82, 0.6)
	if (dy <= 0.001)
		return horizon + tint(0.55, 2, 0.9, -0.8) * (channel == "" || dy > -0.45 ? dy : -0.45)
	t = (1 - oy) / dy
	x = ox + t * dx
	z = oz + t * dz
	tile = (floor(x * 0.8 + z * 0.6) + floor(z * 0.8 - x * 0.6)) % 2
	tile = tile ? tint(0.9, 1, 0.85, 0.2) : tint(0.25, 0.8, 0.1, 0.2)
	if (within(x - 0.35, z - 3.1, 1))
		tile *= 0.45
	haze = 1 - exp(-t * t / 400)
	return tile + (horizon - tile) * haze
}

# A polished ball of radius 1 at (0, 0, 3).
function ray(dx, dy,    dz, n, b, t, nx, ny, nz, d, shine) {
	n = sqrt(dx * dx + dy * dy + 1)
	dx /= n; dy /= n; dz = 1 / n
	b = 3 * dz
	if (b * b < 8)
		return scenery(0, 0, 0, dx, dy, dz)
	t = b - sqrt(b * b - 8)
	nx = t * dx; ny = t * dy; nz = t * dz - 3
	d = 2 * (dx * nx + dy * ny + dz * nz)
	dx -= d * nx; dy -= d * ny; dz -= d * nz
	shine = -0.55 * dx - 0.65 * dy - 0.52 * dz
	return tint(0.68, 0.55, 0.8, 0.95) * scenery(nx, ny, nz + 3, dx, dy, dz) + (shine > 0 ? 0.8 * shine ^ 24 : 0)
}

# 160x160, with four rays a dot.
function ball(x, y,    i, sum) {
	for (i = 0; i < 4; i++)
		sum += ray((x + i % 2 / 2 - 80) / 155, (y + int(i / 2) / 2 - 68) / 155)
	return sum > 4 ? 1 : sum / 4
}

# 320x240, with two rays for each colour of a dot.
function colour_ball(x, y,    sum) {
	for (channel = 0; channel < 3; channel++) {
		sum = ray((x - 160) / 225, (y - 98) / 225) + ray((x - 159.5) / 225, (y - 97.5) / 225)
		put(sum > 2 ? 1 : sum / 2)
	}
	put(1)
}

function put(light) { printf "%c", int(255 * light + 0.5) }

BEGIN {
	width = picture == "colour_ball" ? 320 : picture == "ball" ? 160 : 128
	height = picture == "colour_ball" ? 240 : picture == "ball" ? 160 : 64
	for (row = 0; row < height; row++) {
		for (column = 0; column < width; column++) {
			if (picture == "colour_ball")
				colour_ball(column, row)
			else if (picture == "ball")
				put(ball(column, row))
			else
				put(picture == "night" ? night(column, row) : chart(column, row))
		}
	}
}
