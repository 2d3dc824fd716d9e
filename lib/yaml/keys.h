// SPDX-License-Identifier: MIT
#pragma once

#include <functional>

#include "yaml/field.h"

namespace glassd::conf {

/* A value as the file would have it. By default, it is left out. */
struct printed {
	enum class shape { absent, flag, number, text, list, map };

	shape kind = shape::absent;
	double number = 0;
	std::string text;
	std::vector<printed> items;
	std::string_view key; /* in a map */

	printed() = default;
	printed(bool on) : kind(shape::flag), number(on) {}
	printed(double value) : kind(shape::number), number(value) {}
	printed(int value) : printed(static_cast<double>(value)) {}
	printed(celsius value) : printed(value.value()) {}
	printed(std::string words)
		: kind(words.empty() ? shape::absent : shape::text), text(std::move(words))
	{
	}
	printed(const char *words) : printed(std::string(words)) {}
	printed(milliseconds time) : printed(duration_text(time)) {}
	printed(std::optional<milliseconds> time) : printed(time ? duration_text(*time) : "off") {}

	template <typename T>
	printed(const std::vector<T> &values)
		: kind(shape::list), items(values.begin(), values.end())
	{
	}

	std::vector<std::string_view> names() const;
};

/*
 * The keys of one section. A function that declares each of them here, with its setting, serves to
 * read the section, to print it and to list its keys. Only in reading does it get any fields.
 */
class keys {
public:
	using declaration = std::function<void(const keys &)>;

	/* An unknown key is refused first, so the declaration is run for its names too. */
	static void read(const field &section, const declaration &declare);
	static printed print(const declaration &declare);

	/* For a section whose keys have been checked. */
	explicit keys(field section) : whole(std::move(section)) {}

	/* What is declared through the result is otherwise left out, and refused if there is a
	 * `subject`. */
	keys only_if(bool applies, const std::string &subject = {}) const;

	field key(std::string_view name, printed value) const;
	void section(std::string_view name, const declaration &declare) const;

	/* The limits are those of field::into(). */
	template <typename T, typename... Limits>
	void plain(std::string_view name, T &setting, Limits... limits) const
	{
		key(name, setting).into(setting, limits...);
	}

	template <typename T, std::size_t N>
	void choice(std::string_view name, T &setting, const glassd::choice<T> (&choices)[N]) const
	{
		key(name, name_of(setting, choices)).into(setting, choices);
	}

	bool reading() const { return !out_; }

	field whole; /* for checks across keys */

private:
	printed *out_ = nullptr;
	bool shown_ = true;
	std::string subject_;
};

} // namespace glassd::conf
