// SPDX-License-Identifier: MIT
#pragma once

#include <cmath>
#include <optional>

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/plain_text.h"
#include "base/units.h"

namespace glassd {

/*
 * The fields of a JSON object. A function that names each of them here serves both to write and to
 * read it. What is unset or empty is not written, and what has been read is removed.
 */
struct fields {
	using json = nlohmann::json;

	json &object;
	bool writing;
	bool plain = true; /* strings are made so */

	template <typename T>
	void operator()(const char *key, T &value) const
	{
		if (!writing && !object.contains(key))
			return;
		convert(key, object[key], value);
		if (!writing || object[key].is_null())
			object.erase(key);
	}

	template <typename T>
	void required(const char *key, T &value) const
	{
		if (!writing && !object.contains(key))
			fail("the request has no `{}`; add it", key);
		(*this)(key, value);
	}

	fields below(const std::string &key) const { return { object[key], writing }; }

private:
	template <typename T>
	void copy(const char *key, json &field, T &value, bool is_right, const char *kind) const
	{
		if (writing)
			field = value;
		else if (is_right)
			field.get_to(value);
		else
			fail("`{}` must be {}", key, kind);
	}

	template <typename T>
	void convert(const char *key, json &field, T &value) const
	{
		copy(key, field, value, true, "");
	}

	void convert(const char *key, json &field, bool &value) const
	{
		copy(key, field, value, field.is_boolean(), "true or false");
	}

	void convert(const char *key, json &field, u16 &value) const
	{
		copy(key, field, value, field.is_number_unsigned(), "a whole number from 0");
		if (field != value)
			fail("`{}` must be below 65536", key);
	}

	void convert(const char *key, json &field, double &value) const
	{
		copy(key, field, value, field.is_number(), "a number");
	}

	void convert(const char *key, json &field, std::string &value) const
	{
		if (!writing || !value.empty())
			copy(key, field, value, field.is_string(), "a string");
		if (plain && !value.empty())
			field = value = plain_text(value);
	}

	void convert(const char *key, json &field, milliseconds &value) const
	{
		double count = in_seconds(value);

		convert(key, field, count);
		value = milliseconds(std::llround(count * 1000));
	}

	template <typename Unit>
	void convert(const char *key, json &field, thousandths<Unit> &value) const
	{
		double units = value.value();

		convert(key, field, units);
		value = value.of(units);
	}

	template <typename T>
	void convert(const char *key, json &field, std::optional<T> &value) const
	{
		if (value || !writing)
			convert(key, field, value ? *value : value.emplace());
	}
};

} // namespace glassd
